"""The register's indexes. They are wide, so that lists and the dashboard filter without reading rows."""

from typing import Any

from django.db import models
from django.db.backends.ddl_references import Statement

# What each order of the register sorts by. The last column makes it total, so no page repeats a gauge.
ORDERS = {
    "number": ("number_order", "id"),
    "designation": ("designation", "limit_set", "id"),
    "location": ("location", "id"),
    "status": ("status", "id"),
    "verdict": ("verdict", "due_date", "id"),
    "wear_used": ("wear_used", "id"),
    "inspected_on": ("inspected_on", "id"),
    "due_date": ("due_date", "verdict", "id"),
    "forecast_date": ("forecast_date", "id"),
}
MAY_BE_BLANK = ("wear_used", "inspected_on", "due_date", "forecast_date")

# How many different values a column usually has in a large plant.
DISTINCT_VALUES = {
    **{"family": 4, "status": 5, "verdict": 4, "advice": 2, "location": 20},
    **{"due_date": 400, "wear_used": 1000, "designation": 1000, "limit_set_id": 1000},
}

_FILTERS = ("status", "verdict", "location", "family", "due_date", "wear_used")
_MARKING = ("designation", "limit_set")
_SPARE = ("forecast_date", "gaugings_left", "advice")


class _OneVendorIndex(models.Index):
    vendor: str

    def create_sql(self, model: Any, schema_editor: Any, using: str = "", **options: Any) -> Statement:
        if schema_editor.connection.vendor != self.vendor:
            return Statement("")
        return super().create_sql(model, schema_editor, using, **options)

    def remove_sql(self, model: Any, schema_editor: Any, **options: Any) -> Any:
        if schema_editor.connection.vendor != self.vendor:
            return Statement("")
        return super().remove_sql(model, schema_editor, **options)


class PostgresIndex(_OneVendorIndex):
    """For what SQLite's indexes cannot state, or its planner would not use."""

    vendor = "postgresql"


class SqliteIndex(_OneVendorIndex):
    """For entries that may be longer than PostgreSQL allows."""

    vendor = "sqlite"


def descending(columns: tuple[str, ...]) -> list[models.OrderBy]:
    return [models.F(name).desc(nulls_last=_blanks_last(name, columns)) for name in columns]


def ascending(columns: tuple[str, ...]) -> list[models.OrderBy]:
    return [models.F(name).asc(nulls_last=_blanks_last(name, columns)) for name in columns]


def _blanks_last(name: str, columns: tuple[str, ...]) -> bool | None:
    """Saying so of a column that has none, or of one that only breaks ties, would rule out its index."""
    return (name == columns[0] and name in MAY_BE_BLANK) or None


def _wide(order: tuple[str, ...], *carried: str) -> list[str]:
    return list(dict.fromkeys((*order, *_FILTERS, *carried)))


def _downwards(column: str) -> PostgresIndex:
    """Read backwards, the ascending index would give PostgreSQL the blanks first."""
    carried = (name for name in _FILTERS if name not in ORDERS[column])
    return PostgresIndex(*descending(ORDERS[column]), *carried, name=f"gauge_{column}_down")


# docs/performance.md says what each one buys.
INDEXES = (
    models.Index(name="gauge_by_marking", fields=_wide(ORDERS["designation"], *_SPARE)),
    models.Index(name="gauge_by_shop", fields=_wide(ORDERS["location"], *_MARKING, *_SPARE)),
    models.Index(name="gauge_by_wear", fields=_wide(ORDERS["wear_used"])),
    models.Index(name="gauge_by_due_date", fields=_wide(ORDERS["due_date"], "holder", "advice")),
    models.Index(name="gauge_by_verdict", fields=_wide(ORDERS["verdict"], *_MARKING, *_SPARE)),
    # The scheduler asks for these few on every beat.
    models.Index(
        name="gauge_with_moved_limits",
        fields=ORDERS["number"],
        condition=models.Q(limits_moved_at__isnull=False),
    ),
    # Search reads all of this, which is a fraction of the table.
    SqliteIndex(
        name="gauge_for_search",
        fields=_wide(ORDERS["number"], *_MARKING, "gaugings_left", "number_key", "search_text"),
    ),
    SqliteIndex(name="gauge_by_status", fields=["status", "id", "family", "verdict"]),
    SqliteIndex(name="gauge_by_family", fields=["family", "status"]),
    PostgresIndex(name="gauge_by_number", fields=_wide(ORDERS["number"])),
    # PostgreSQL stores equal keys once, so it counts in this at twice the speed.
    PostgresIndex(name="gauge_due_counts", fields=["due_date", "verdict", "status", "family"]),
    _downwards("due_date"),
    _downwards("wear_used"),
)
