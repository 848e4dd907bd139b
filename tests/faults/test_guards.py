"""Raw SQL against permanent rows, on whichever database the suite runs."""

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import IntegrityError, connection, transaction

from gaugetrack.audit.models import AuditEntry
from gaugetrack.database import schema
from gaugetrack.database.guards import lift_guards
from gaugetrack.database.models import PermanentModel
from inspection.ledger.models import Inspection

PERMANENT = [model for model in apps.get_models() if issubclass(model, PermanentModel)]
_FILLERS = {"JSONField": "'{}'", "BooleanField": "false", "DateField": "'2026-01-01'", "DecimalField": "1"}


def run(statement):
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(statement)


def refused(statement):
    with pytest.raises(IntegrityError, match="rows are never changed or deleted"):
        run(statement)


def add_any_row(model):
    """Foreign keys are checked at the commit, which never comes."""
    fields = [field for field in model._meta.local_fields if not field.null]
    columns = ", ".join(f'"{field.column}"' for field in fields)
    kinds = [field.get_internal_type().replace("DateTime", "Date") for field in fields]
    values = ", ".join(_FILLERS.get(kind, "'900'") for kind in kinds)
    run(f"INSERT INTO {model._meta.db_table} ({columns}) VALUES ({values})")


def test_everything_an_auditor_asks_for_is_permanent():
    expected = "Inspection Reliance Void Decision AuditEntry Move LimitSet Confirmation Extension Letterhead"
    assert set(expected.split()) <= {model.__name__ for model in PERMANENT}


@pytest.mark.parametrize("model", PERMANENT)
def test_no_permanent_row_can_be_changed_or_deleted(db, model):
    table, key = model._meta.db_table, model._meta.pk.column
    with transaction.atomic():
        if connection.vendor == "postgresql":
            refused(f"TRUNCATE {table} CASCADE")
        add_any_row(model)
        refused(f"UPDATE {table} SET {key} = {key}")
        refused(f"DELETE FROM {table}")
        assert model.objects.filter(pk="900").exists()
        transaction.set_rollback(True)


@pytest.mark.sqlite_only
def test_sqlite_cannot_replace_a_row_either(plug, inspect):
    inspect(plug)
    refused("REPLACE INTO records_inspection SELECT * FROM records_inspection")
    columns = "digest, content, has_unconfirmed"
    run(f"REPLACE INTO registry_limitset ({columns}) SELECT digest, '{{}}', 0 FROM registry_limitset")
    assert Inspection.objects.get().limit_set.content["designation"] == "25H7"


def test_a_migration_may_convert_old_rows_and_the_guards_return(plug, monkeypatch):
    def convert(executor, *arguments, **options):
        run("UPDATE audit_auditentry SET reason = 'converted'")

    connection.check_constraints()
    monkeypatch.setattr(schema.MigrationExecutor, "migrate", convert)
    schema.migrate_to_latest()
    assert AuditEntry.objects.get().reason == "converted"
    refused("DELETE FROM audit_auditentry")


def test_lost_guards_are_put_back_at_the_next_start(plug):
    connection.check_constraints()
    lift_guards()
    run("UPDATE audit_auditentry SET reason = ''")
    schema.prepare_database()
    refused("UPDATE audit_auditentry SET reason = ''")


def test_djangos_flush_command_is_refused(plug, monkeypatch):
    connection.check_constraints()
    operations = type(connection.ops)
    monkeypatch.setattr(operations, "execute_sql_flush", operations.execute_sql_flush.__wrapped__)
    with pytest.raises(Exception, match="couldn't be flushed"):
        call_command("flush", interactive=False)
    assert AuditEntry.objects.exists()
