"""Triggers by which the database itself refuses to change or delete a `PermanentModel` row.

They belong to no migration: SQLite forgets a table's triggers whenever a migration rebuilds it.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from django.apps import apps
from django.db import connection, models, transaction

from gaugetrack.database.models import PermanentModel

_PREFIX = "permanent_"
_REFUSAL = "rows are never changed or deleted"
_FUNCTION = f"""
CREATE OR REPLACE FUNCTION {_PREFIX}row() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' {_REFUSAL}'; END $$
"""


def install_guards(**signal: object) -> None:
    """Writes nothing while they are all in place."""
    tables, working = connection.introspection.table_names(), _installed()
    missing = [
        (name, model._meta.db_table, definition)
        for model in apps.get_models()
        if issubclass(model, PermanentModel) and model._meta.db_table in tables
        for name, definition in _triggers_of(model).items()
        if name not in working
    ]
    if not missing:
        return
    with transaction.atomic(), connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(_FUNCTION)
        for name, table, definition in missing:
            cursor.execute(_drop(name, table))  # It may be there, but disabled.
            cursor.execute(f"CREATE TRIGGER {_quote(name)} {definition}")


def lift_guards() -> None:
    """For migrations, which may have to convert old rows. `install_guards` must follow."""
    with transaction.atomic(), connection.cursor() as cursor:
        for name, table in _installed().items():
            cursor.execute(_drop(name, table))


@contextmanager
def guards_lifted() -> Iterator[None]:
    lift_guards()
    try:
        yield
    finally:
        install_guards()


def _triggers_of(model: type[models.Model]) -> dict[str, str]:
    name = model._meta.db_table
    table = _quote(name)
    if connection.vendor == "postgresql":
        events = f"BEFORE UPDATE OR DELETE OR TRUNCATE ON {table}"
        return {f"{_PREFIX}{name}": f"{events} FOR EACH STATEMENT EXECUTE FUNCTION {_PREFIX}row()"}
    refuse = f"BEGIN SELECT RAISE(ABORT, '{name} {_REFUSAL}'); END"
    # INSERT OR REPLACE deletes the row in its way without firing a delete trigger.
    keys = [_quote(str(field.column)) for field in model._meta.local_fields if field.unique]
    is_taken = " OR ".join(f"EXISTS (SELECT 1 FROM {table} WHERE {key} = NEW.{key})" for key in keys)
    # A row keyed by a hash of its content is offered again and again, and that is no error.
    is_shared = isinstance(model._meta.pk, models.CharField)
    keep = "BEGIN SELECT RAISE(IGNORE); END" if is_shared else refuse
    return {
        f"{_PREFIX}{name}_update": f"BEFORE UPDATE ON {table} {refuse}",
        f"{_PREFIX}{name}_delete": f"BEFORE DELETE ON {table} {refuse}",
        f"{_PREFIX}{name}_replace": f"BEFORE INSERT ON {table} WHEN {is_taken} {keep}",
    }


def _installed() -> dict[str, str]:
    """The table of each working trigger, by the trigger's name."""
    if connection.vendor == "postgresql":
        query = (
            "SELECT tgname, relname FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid "
            "WHERE NOT tgisinternal AND tgenabled IN ('O', 'A') AND pg_table_is_visible(tgrelid)"
        )
    else:
        query = "SELECT name, tbl_name FROM sqlite_master WHERE type = 'trigger'"
    with connection.cursor() as cursor:
        cursor.execute(query)
        return {name: table for name, table in cursor.fetchall() if name.startswith(_PREFIX)}


def _drop(name: str, table: str) -> str:
    where = f" ON {_quote(table)}" if connection.vendor == "postgresql" else ""
    return f"DROP TRIGGER IF EXISTS {_quote(name)}{where}"


def _quote(name: str) -> str:
    return connection.ops.quote_name(name)
