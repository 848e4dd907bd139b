"""Queries that are compiled once, because Django takes longer to compile a short one than it takes to run."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models

_Row = TypeVar("_Row", bound=models.Model)


class Slot(models.Expression):
    """Stands in a filter for the value that each call gives: a whole number or a text."""

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        return "%s", [self]


@dataclass(frozen=True)
class _Compiled:
    compiler: Any
    sql: str
    parameters: Sequence[Any]
    names: list[str]
    annotations: list[str]
    converters: dict[int, Any]


class Prepared(Generic[_Row]):
    """Only the SQL is kept, so every call reads the database. `rows` may use `only` and `annotate`."""

    def __init__(self, rows: models.QuerySet[_Row]) -> None:
        if rows.query.select_related:
            raise TypeError("A prepared query makes rows of its own model only.")
        self._rows = rows
        self._by_vendor: dict[str, _Compiled] = {}

    def all(self, value: int | str | None = None) -> list[_Row]:
        database = connections[DEFAULT_DB_ALIAS]
        compiled = self._by_vendor.get(database.vendor) or self._compile(database)
        with database.cursor() as cursor:
            cursor.execute(compiled.sql, [value if isinstance(p, Slot) else p for p in compiled.parameters])
            rows = compiled.compiler.apply_converters(cursor.fetchall(), compiled.converters)
        return [self._row(compiled, values) for values in rows]

    def first(self, value: int | str | None = None) -> _Row | None:
        return next(iter(self.all(value)), None)

    def _row(self, compiled: _Compiled, values: Sequence[Any]) -> _Row:
        fields = len(compiled.names)
        row = self._rows.model.from_db(DEFAULT_DB_ALIAS, compiled.names, values[:fields])
        vars(row).update(zip(compiled.annotations, values[fields:], strict=True))
        return row

    def _compile(self, database: Any) -> _Compiled:
        compiler: Any = self._rows.query.clone().get_compiler(connection=database)
        sql, parameters = compiler.as_sql()
        columns = [column for column, *_ in compiler.select]
        annotations = list(self._rows.query.annotation_select)
        names = [column.target.attname for column in columns[: len(columns) - len(annotations)]]
        compiled = _Compiled(compiler, sql, parameters, names, annotations, compiler.get_converters(columns))
        self._by_vendor[database.vendor] = compiled
        return compiled
