"""The tables as they stand after given migrations, read and filled without today's models."""

from collections.abc import Collection, Generator, Iterable
from typing import Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from gaugetrack.backup.archive import Rows
from gaugetrack.backup.values import converted, decoder, encoder
from gaugetrack.database.schema import MigrationKey

_BATCH_ROWS = 500


class Table:
    def __init__(self, model: type[models.Model]) -> None:
        self.name = model._meta.db_table
        self.label = model._meta.label_lower
        # Local fields only: a parent model's are in the parent's table.
        fields = [field for field in model._meta.local_fields if field.concrete and not field.generated]
        self._fields = {str(field.column): field for field in fields}
        self.columns = list(self._fields)
        self._serial = model._meta.auto_field.column if model._meta.auto_field else None
        self._quoted = _quote(self.name)

    def has_rows(self) -> bool:
        return _value(f"SELECT 1 FROM {self._quoted} LIMIT 1") is not None

    def batches(self) -> Generator[Rows, None, None]:
        fields = self._fields.values()
        encoders = [encoder(field) for field in fields]
        # A binary column may hold a whole uploaded file.
        size = 1 if any(isinstance(field, models.BinaryField) for field in fields) else _BATCH_ROWS
        order = f" ORDER BY {_quote(self._serial)}" if self._serial else ""
        # SQLite would take a bare quoted name that it does not know for a string.
        columns = ", ".join(f"{self._quoted}.{_quote(column)}" for column in self.columns)
        with connection.chunked_cursor() as cursor:
            cursor.execute(f"SELECT {columns} FROM {self._quoted}{order}")
            while rows := cursor.fetchmany(size):
                yield converted(rows, encoders)

    def fill(self, columns: list[str], batches: Iterable[Rows]) -> None:
        """Of a table that has just been created."""
        decoders = [decoder(self._fields[column]) for column in columns]
        target = f"{self._quoted} ({', '.join(map(_quote, columns))})"
        with connection.cursor() as cursor, connection.wrap_database_errors:
            if self.has_rows():  # Rows that a migration seeds are in the backup too, perhaps edited.
                cursor.execute(f"DELETE FROM {self._quoted}")
            if connection.vendor == "postgresql":
                with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                    for rows in batches:
                        for row in converted(rows, decoders):
                            copy.write_row(row)
                return
            insert = f"INSERT INTO {target} VALUES ({', '.join(['%s'] * len(columns))})"
            for rows in batches:
                cursor.executemany(insert, converted(rows, decoders))

    def last_id(self) -> int | None:
        if not self._serial:
            return None
        if connection.vendor == "postgresql":
            query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
            given = _value(query, self._quoted, self._serial)
        else:
            given = _value("SELECT seq FROM sqlite_sequence WHERE name = %s", self.name)
        return max(given or 0, _value(f"SELECT MAX({_quote(self._serial)}) FROM {self._quoted}") or 0)

    def continue_after(self, last_id: int) -> None:
        with connection.cursor() as cursor:
            if connection.vendor == "postgresql":
                query = "SELECT setval(pg_get_serial_sequence(%s, %s), %s)"
                cursor.execute(query, [self._quoted, self._serial, last_id])
            else:
                cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [self.name])
                cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [self.name, last_id])


def tables_after(migrations: Collection[MigrationKey]) -> list[Table]:
    if not migrations:
        return []
    migrated = {app for app, _ in migrations}
    state = MigrationLoader(None).project_state(sorted(migrations))
    return [
        Table(model)
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.app_label in migrated and model._meta.managed and not model._meta.proxy
    ]


def holds_data(tables: Iterable[Table]) -> bool:
    """An installation that was only started has rows too, but no users and no gauges."""
    return any(table.has_rows() for table in tables if table.label in ("accounts.user", "registry.gauge"))


def drop_tables(tables: Iterable[Table]) -> None:
    """With the record of migrations. Whatever else shares the database is left."""
    names = [_quote(table.name) for table in tables] + [_quote(MigrationRecorder.Migration._meta.db_table)]
    with connection.cursor() as cursor:
        if connection.vendor != "postgresql":
            for name in names:
                cursor.execute(f"DROP TABLE IF EXISTS {name}")
            return
        # A trigger's function outlives its table, and would be in the way of the migration that makes it.
        cursor.execute(
            "SELECT DISTINCT tgfoid::regprocedure::text FROM pg_trigger WHERE NOT tgisinternal "
            "AND tgrelid IN (SELECT to_regclass(name) FROM unnest(%s::text[]) name)",
            [names],
        )
        functions = [function for (function,) in cursor.fetchall()]
        cursor.execute(f"DROP TABLE IF EXISTS {', '.join(names)}")
        for function in functions:
            cursor.execute(f"DROP FUNCTION {function}")


def _quote(name: str) -> str:
    return connection.ops.quote_name(name)


def _value(query: str, *parameters: Any) -> Any:
    with connection.cursor() as cursor:
        cursor.execute(query, parameters)
        row = cursor.fetchone()
    return row[0] if row else None
