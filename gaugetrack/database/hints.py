"""Naming the index for a query. SQLite keeps no statistics here, and takes any equality to match ten rows."""

from typing import Any, TypeVar

from django.db import models
from django.db.models.sql.datastructures import BaseTable

# Before this version, naming an index that has to be read whole is an error.
_LEAST_SQLITE = (3, 33)

_Rows = TypeVar("_Rows", bound=models.QuerySet)


class _IndexedTable(BaseTable):
    def __init__(self, table_name: str, alias: str | None, index: str) -> None:
        super().__init__(table_name, alias)
        self.index = index

    def as_sql(self, compiler: Any, connection: Any) -> Any:
        sql, parameters = super().as_sql(compiler, connection)
        if connection.vendor == "sqlite" and connection.get_database_version() >= _LEAST_SQLITE:
            sql = f"{sql} INDEXED BY {connection.ops.quote_name(self.index)}"
        return sql, parameters

    def relabeled_clone(self, change_map: Any) -> "_IndexedTable":
        return _IndexedTable(self.table_name, change_map.get(self.table_alias, self.table_alias), self.index)


def through(rows: _Rows, index: models.Index) -> _Rows:
    """The same rows. PostgreSQL, which has statistics, still chooses for itself."""
    hinted = rows.all()
    alias = hinted.query.get_initial_alias()
    hinted.query.alias_map[alias] = _IndexedTable(rows.model._meta.db_table, alias, index.name)
    return hinted
