"""Inserting rows by a statement that is written once. `save` and `bulk_create` compile each value anew."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, models

_ROWS_PER_CALL = 2000


def insert_statement(model: type[models.Model], fields: Sequence[models.Field]) -> str:
    return f"INSERT INTO {_target(model, fields)} VALUES ({', '.join(['%s'] * len(fields))})"


def insert_one(row: models.Model) -> None:
    """A new row with an automatic id, which it is given."""
    database, (statement, fields) = connections[DEFAULT_DB_ALIAS], _for_new_rows(type(row))
    values = [field.get_db_prep_save(getattr(row, field.attname), database) for field in fields]
    with database.cursor() as cursor:
        if database.vendor == "sqlite":
            cursor.execute(statement, values)
            row.pk = cursor.lastrowid
        else:
            cursor.execute(f"{statement} RETURNING id", values)
            (row.pk,) = cursor.fetchone()
    row._state.adding, row._state.db = False, DEFAULT_DB_ALIAS


def insert_many(rows: Sequence[models.Model]) -> None:
    """New rows of one model. Do not count on their being given ids."""
    if len(rows) == 1:
        insert_one(rows[0])
    elif rows:
        _, fields = _for_new_rows(model := type(rows[0]))
        insert_values(model, fields, zip(*(_column(rows, field) for field in fields), strict=True))


def insert_values(
    model: type[models.Model], fields: Sequence[models.Field], rows: Iterable[Sequence[Any]]
) -> None:
    """Each row holds the values of `fields`, ready for the database. Ids rise in the order given."""
    database, rows = connections[DEFAULT_DB_ALIAS], iter(rows)
    with database.cursor() as cursor:
        if database.vendor == "sqlite":
            while batch := list(islice(rows, _ROWS_PER_CALL)):
                cursor.executemany(insert_statement(model, fields), batch)
            return
        with database.wrap_database_errors, cursor.copy(f"COPY {_target(model, fields)} FROM STDIN") as copy:
            for row in rows:
                copy.write_row(row)


def _target(model: type[models.Model], fields: Sequence[models.Field]) -> str:
    quote = connections[DEFAULT_DB_ALIAS].ops.quote_name
    return f"{quote(model._meta.db_table)} ({', '.join(quote(str(field.column)) for field in fields)})"


@cache
def _for_new_rows(model: type[models.Model]) -> tuple[str, list[models.Field]]:
    fields = [field for field in model._meta.concrete_fields if not field.primary_key]
    return insert_statement(model, fields), fields


def _column(rows: Sequence[models.Model], field: models.Field) -> Iterator[Any]:
    """Neighbouring rows mostly hold the same value, which is prepared once."""
    database, previous, prepared = connections[DEFAULT_DB_ALIAS], object(), None
    for row in rows:
        if (value := getattr(row, field.attname)) != previous:
            previous, prepared = value, field.get_db_prep_save(value, database)
        yield prepared
