"""Telling SQLite how far each indexed column narrows a search, which it otherwise takes to be to ten rows.

The figures are fixed. Measured ones would go stale with an import, and an open connection never reads
newer ones. PostgreSQL measures for itself.
"""

from collections.abc import Mapping
from itertools import accumulate

from django.db import connection, models

# What SQLite assumes of every other table, so that no join changes its order.
_ROWS = 2**20


def selectivity_declare(model: type[models.Model], distinct: Mapping[str, int]) -> None:
    """`distinct` is the usual number of different values in a column. Any other counts as unique.

    Call it after migrating: SQLite forgets the figures of a table that it rebuilds.
    """
    table = model._meta.db_table
    if connection.vendor != "sqlite" or table not in connection.introspection.table_names():
        return
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE sqlite_master")  # Makes the table of figures.
        cursor.execute("DELETE FROM sqlite_stat1 WHERE tbl = %s", [table])
        for name, index in connection.introspection.get_constraints(cursor, table).items():
            if index["index"]:
                shares = [distinct.get(column, _ROWS) for column in index["columns"]]
                rows = accumulate(shares, lambda left, values: max(1, left // values), initial=_ROWS)
                figures = " ".join(map(str, rows))
                cursor.execute("INSERT INTO sqlite_stat1 VALUES (%s, %s, %s)", [table, name, figures])
        cursor.execute("ANALYZE sqlite_master")  # Loads them.
