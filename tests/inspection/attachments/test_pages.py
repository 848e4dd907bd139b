import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.template import RequestContext, Template

from devices.web.services import instrument_add
from inspection.attachments.selectors import attachments_of

PNG = b"\x89PNG\r\n\x1a\n rest"
SCRIPT = b"<script>alert(1)</script>"


def card(rf, user, subject):
    request = rf.get("/")
    request.user = user
    template = Template("{% load attachments %}{% attachments subject %}")
    return template.render(RequestContext(request, {"subject": subject}))


def test_several_files_go_up_at_once(client_as, plug):
    files = [SimpleUploadedFile("Чертёж.pdf", b"%PDF-1.7"), SimpleUploadedFile("image.png", PNG)]
    response = client_as("technician").post(f"/attachments/gauge/{plug.pk}/", {"file": files, "note": "New"})
    assert response["Location"] == f"/gauges/{plug.pk}/#attachments"
    assert list(attachments_of(plug).values_list("name", "note")) == [
        ("Чертёж.pdf", "New"),
        ("image.png", "New"),
    ]


def test_a_refused_upload_says_why_and_keeps_the_note(client_as, record):
    form = {"file": SimpleUploadedFile("scan.pdf", b""), "note": "Page 2"}
    page = client_as("technician").post(f"/attachments/inspection/{record.pk}/", form).text
    assert "The file “scan.pdf” is empty." in page
    assert 'value="Page 2"' in page


def test_the_card_takes_two_queries_and_reads_no_bytes(rf, attach, plug, manager, django_assert_num_queries):
    for name in "abc":
        attach(plug, name.encode(), f"{name}.txt")
    with django_assert_num_queries(2) as made:
        shown = card(rf, manager, plug)
    assert "piece" not in " ".join(query["sql"] for query in made).replace("piece_count", "")
    assert shown.count("/remove/") == 3
    assert "up to 25 MB each" in shown


def test_the_card_offers_only_what_its_reader_may_do(rf, attach, plug, record, manager, user_with_role):
    attach(plug)
    attach(record)
    for role in ("viewer", "storekeeper"):
        shown = card(rf, user_with_role(role), plug)
        assert ("drawing.dxf" in shown, "<form" in shown) == (True, False)
    shown = card(rf, manager, record)
    assert ("/remove/" in shown, "cannot be removed" in shown) == (False, True)


def test_instruments_and_other_equipment_show_their_files(client_as, attach, blocks, user_with_role):
    admin = user_with_role("admin")
    instrument = instrument_add(actor=admin, name="Optimeter")
    attach(instrument, name="first.pdf", actor=admin)
    attach(blocks, name="second.pdf", actor=admin)
    client = client_as("viewer")
    assert "first.pdf" in client.get(f"/instruments/{instrument.pk}/").text
    assert f"/attachments/equipment/{blocks.pk}/" in client.get("/instruments/").text
    assert "second.pdf" in client.get(f"/attachments/equipment/{blocks.pk}/").text


@pytest.mark.parametrize(
    ("name", "content", "media_type"),
    [
        ("page.html", SCRIPT, "application/octet-stream"),
        ("drawing.svg", b"<svg>" + SCRIPT, "application/octet-stream"),
        ("photo.png", SCRIPT, "application/octet-stream"),
        ("scan.pdf", SCRIPT + b"%PDF-", "application/octet-stream"),
        ("scan.pdf", b"%PDF-1.4", "application/pdf"),
        ("photo.html", PNG + SCRIPT, "image/png"),
        ("photo", b"\xff\xd8\xff\xe1", "image/jpeg"),
    ],
)
def test_everything_is_an_inert_download(client_as, attach, plug, name, content, media_type):
    client, pk = client_as("viewer"), attach(plug, content, name).pk
    for path in (f"/attachments/{pk}/file/", f"/api/v1/attachments/{pk}/file/"):
        response = client.get(path, headers={"Accept": media_type})
        assert (response.getvalue(), response["Content-Type"]) == (content, media_type)
        assert response["Content-Disposition"] == f'attachment; filename="{name}"'
        assert response["X-Content-Type-Options"] == "nosniff"
        assert {"default-src 'none'", "sandbox"} <= set(response["Content-Security-Policy"].split("; "))
    assert client.get(f"/attachments/{pk}/").status_code == (200 if "image" in media_type else 404)


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("Акт 1.pdf", "filename*=utf-8''%D0%90%D0%BA%D1%82%201.pdf"),
        ('1" UNC; b.pdf', r'filename="1\" UNC; b.pdf"'),
    ],
)
def test_a_name_survives_in_the_header(client_as, attach, plug, name, header):
    response = client_as("viewer").get(f"/attachments/{attach(plug, name=name).pk}/file/")
    assert response["Content-Disposition"] == f"attachment; {header}"


def test_a_removed_file_is_gone_and_a_records_file_is_not(client_as, attach, plug, record):
    client, removable, permanent = client_as("manager"), attach(plug), attach(record)
    assert "is removed" in client.post(f"/attachments/{removable.pk}/remove/", follow=True).text
    assert (
        "cannot be removed. Attach" in client.post(f"/attachments/{permanent.pk}/remove/", follow=True).text
    )
    assert client.get(f"/attachments/{removable.pk}/file/").status_code == 404
    assert client.get(f"/attachments/{permanent.pk}/file/").getvalue() == b"drawing"
