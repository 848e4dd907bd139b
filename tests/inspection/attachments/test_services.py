from functools import partial

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.db import IntegrityError, connection, transaction

from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Refusal
from inspection.attachments.models import Attachment, PermanentPiece, RemovablePiece, Removal
from inspection.attachments.selectors import all_attachments, attachment_file, attachments_of
from inspection.attachments.services import attachment_remove, attachments_add
from tests.support import at_once

MEGABYTE = 2**20
ABC_SHA256 = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"


def stored():
    return RemovablePiece.objects.count(), PermanentPiece.objects.count()


@pytest.mark.parametrize("size", [1, MEGABYTE // 2, MEGABYTE // 2 + 1, 25 * MEGABYTE])
def test_a_file_comes_back_byte_for_byte(attach, plug, size):
    content = (bytes(range(251)) * (size // 251 + 1))[:size]
    assert attachment_file(attach(plug, content)).read() == content


@pytest.mark.parametrize(
    ("sizes", "sentence"),
    [
        ([], "Choose a file"),
        ([5, 0], "“1.pdf” is empty"),
        ([5, 25 * MEGABYTE + 1], "“1.pdf” is larger than 25 MB"),
        ([1] * 21, "at most 20 files and 60 MB"),
        ([21 * MEGABYTE] * 3, "at most 20 files and 60 MB"),
    ],
)
def test_one_bad_file_refuses_them_all(technician, plug, sizes, sentence):
    files = [ContentFile(bytes(size), f"{index}.pdf") for index, size in enumerate(sizes)]
    with pytest.raises(Refusal, match=sentence):
        attachments_add(actor=technician, subject=plug, files=files)
    assert (Attachment.objects.count(), stored()) == (0, (0, 0))


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ("C:\\Скан\\Чертёж №5.pdf", "Чертёж №5.pdf"),
        ("../up/a.txt", "a.txt"),
        ("a\r\nb\x00.txt", "a b.txt"),
        ("photo\u202e\u2066gpj.exe", "photogpj.exe"),
        ("..", "file"),
        ("я" * 300 + ".pdf", "я" * 189 + "…яяяяяя.pdf"),
    ],
)
def test_a_name_is_one_plain_line(attach, plug, given, kept):
    assert attach(plug, name=given).name == kept


def test_one_copy_serves_every_attachment_and_goes_with_the_last(attach, add_gauge, technician):
    first, second = attach(add_gauge()), attach(add_gauge(), name="other.dxf")
    assert stored() == (1, 0)
    attachment_remove(actor=technician, attachment=first)
    assert attachment_file(second).read() == b"drawing"
    attachment_remove(actor=technician, attachment=second)
    assert stored() == (0, 0)
    assert attachment_file(attach(first.gauge)).read() == b"drawing"


def test_bytes_that_reach_a_record_stay_for_good(attach, plug, record, manager):
    on_gauge, on_record = attach(plug), attach(record)
    assert stored() == (0, 1)
    assert attachment_file(on_gauge).read() == b"drawing"
    attachment_remove(actor=manager, attachment=on_gauge)
    with pytest.raises(Refusal, match="on a record cannot be removed"):
        attachment_remove(actor=manager, attachment=on_record)
    for statement in (
        "DELETE FROM attachments_attachment",
        "UPDATE attachments_attachment SET inspection_id = NULL",
        "UPDATE attachments_permanentpiece SET data = ''",
    ):
        with pytest.raises(IntegrityError), transaction.atomic(), connection.cursor() as cursor:
            cursor.execute(statement)
    Removal.objects.create(attachment=on_record)
    assert attachment_file(attachments_of(record).get()).read() == b"drawing"


def test_a_file_sent_twice_is_attached_once(attach, record):
    assert attach(record) == attach(record) != attach(record, note="Signed")


def test_adding_and_removing_are_audited_once(attach, plug, manager):
    attachment = attach(plug, b"abc", "a.txt")
    for _click in range(2):
        attachment_remove(actor=manager, attachment=attachment)
    logged = {"file": "a.txt", "SHA-256": ABC_SHA256}
    entries = AuditEntry.objects.filter(action__startswith="attachment.").order_by("pk")
    assert list(entries.values_list("action", "actor_name", "object_label", "before", "after")) == [
        ("attachment.add", "technician", "P-1", {}, logged),
        ("attachment.remove", "manager", "P-1", logged, {}),
    ]


def test_a_technician_removes_only_their_own_and_leaves_equipment_to_managers(
    attach, plug, blocks, technician, manager
):
    for subject in (plug, blocks):
        with pytest.raises(PermissionDenied):
            attachment_remove(actor=technician, attachment=attach(subject, actor=manager))
    with pytest.raises(PermissionDenied):
        attach(blocks)


def test_a_damaged_copy_is_never_handed_out_and_sending_it_again_mends_it(attach, plug):
    attachment = attach(plug)
    RemovablePiece.objects.update(data=b"drawinG")
    with pytest.raises(Refusal, match="is damaged"):
        attachment_file(attachment)
    attach(plug)
    assert attachment_file(attachment).read() == b"drawing"


def test_a_removal_never_takes_the_bytes_of_an_upload_beside_it(transactional_db, attach, add_gauge, manager):
    jobs = [partial(attachment_remove, actor=manager, attachment=attach(add_gauge()))]
    jobs += [partial(attach, add_gauge(), content) for content in (b"drawing", b"new", b"new")]
    results = at_once(len(jobs), lambda index: jobs[index]())
    assert [result for result in results if isinstance(result, Exception)] == []
    assert sorted(attachment_file(each).read() for each in all_attachments()) == [b"drawing", b"new", b"new"]
