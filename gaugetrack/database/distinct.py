from django.db import connection, models

# Hops from each value to the next in the index. DISTINCT would read an entry for every row.
_HOPPING = """
    WITH RECURSIVE found(value) AS (
        SELECT MIN({column}) FROM {table}
        UNION ALL
        SELECT (SELECT MIN({column}) FROM {table} WHERE {column} > value) FROM found WHERE value IS NOT NULL
    )
    SELECT value FROM found WHERE value IS NOT NULL
"""


def distinct_values(model: type[models.Model], column: str) -> list[str]:
    """Of a text column that leads an index, in the database's order."""
    quote = connection.ops.quote_name
    with connection.cursor() as cursor:
        cursor.execute(_HOPPING.format(table=quote(model._meta.db_table), column=quote(column)))
        return [value for (value,) in cursor.fetchall()]
