import pytest
from django.db import IntegrityError, transaction

from gaugetrack.audit.models import AuditEntry
from gaugetrack.database.inserting import insert_many

AWKWARD = ["", "\\N", "\\.", "a\tb", "two\r\nlines", "100 %s'", 'Цех "5" \\']


@pytest.mark.django_db
@pytest.mark.parametrize("texts", [AWKWARD, AWKWARD[1:2]])
def test_text_stays_as_it_was_and_ids_rise_in_the_order_given(texts):
    insert_many([AuditEntry(action="test", reason=text, after={text: [text, None]}) for text in texts])
    saved = AuditEntry.objects.filter(action="test").order_by("pk").values_list("reason", "after", "user")
    assert list(saved) == [(text, {text: [text, None]}, None) for text in texts]


@pytest.mark.django_db
def test_a_broken_constraint_is_djangos_error_and_saves_no_row():
    with pytest.raises(IntegrityError), transaction.atomic():
        insert_many([AuditEntry(action="test"), AuditEntry(action="test", reason=None)])
    assert not AuditEntry.objects.filter(action="test").exists()
