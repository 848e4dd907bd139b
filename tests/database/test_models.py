import pytest
from django.db import IntegrityError, transaction

from gaugetrack.audit.models import AuditEntry
from gaugetrack.database.models import PermanentRowError


@pytest.fixture
def row(db):
    return AuditEntry.objects.create(action="written")


@pytest.mark.parametrize(
    "change",
    [
        pytest.param(lambda row: row.save(), id="save"),
        pytest.param(lambda row: row.delete(), id="delete"),
        pytest.param(lambda row: AuditEntry.objects.update(action="changed"), id="update all"),
        pytest.param(lambda row: AuditEntry.objects.all().delete(), id="delete all"),
        pytest.param(lambda row: AuditEntry.objects.bulk_update([row], ["action"]), id="bulk update"),
    ],
)
def test_a_permanent_row_is_never_changed_or_deleted(row, change):
    row.action = "changed"
    with pytest.raises(PermanentRowError), transaction.atomic():
        change(row)
    assert AuditEntry.objects.get().action == "written"


def test_a_new_row_cannot_take_an_old_ones_place(row):
    with pytest.raises(IntegrityError), transaction.atomic():
        AuditEntry(pk=row.pk, action="changed").save()
    assert AuditEntry.objects.get().action == "written"
