from typing import Any

from django.db import models
from django.db.backends.ddl_references import Statement


class PostgresIndex(models.Index):
    """For an order that SQLite's indexes cannot state, or that would mislead its planner."""

    def create_sql(self, model: Any, schema_editor: Any, using: str = "", **options: Any) -> Statement:
        if schema_editor.connection.vendor != "postgresql":
            return Statement("")
        return super().create_sql(model, schema_editor, using, **options)

    def remove_sql(self, model: Any, schema_editor: Any, **options: Any) -> Any:
        if schema_editor.connection.vendor != "postgresql":
            return Statement("")
        return super().remove_sql(model, schema_editor, **options)
