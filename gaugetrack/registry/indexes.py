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
    "verdict": ("verdict", "id"),
    "wear_used": ("wear_used", "id"),
    "inspected_on": ("inspected_on", "id"),
    "due_date": ("due_date", "verdict", "id"),
    "forecast_date": ("forecast_date", "id"),
}
MAY_BE_BLANK = ("wear_used", "inspected_on", "due_date", "forecast_date")

_FILTERS = ("status", "verdict", "location", "family", "due_date", "wear_used")
_MARKING = ("designation", "limit_set")
_SPARE = ("forecast_date", "gaugings_left")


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


def _wide(name: str, leading: tuple[str, ...], *carried: str) -> models.Index:
    return models.Index(name=name, fields=list(dict.fromkeys((*leading, *_FILTERS, *carried))))


BY_MARKING = _wide("gauge_by_marking", ORDERS["designation"], *_SPARE)
BY_SHOP = _wide("gauge_by_shop", ORDERS["location"], "forecast_date", *_MARKING)
BY_FORECAST = _wide("gauge_by_forecast", ORDERS["forecast_date"], *_MARKING)
BY_WEAR = _wide("gauge_by_wear", ORDERS["wear_used"])
BY_DUE_DATE = _wide("gauge_by_due_date", ORDERS["due_date"], "holder")
BY_VERDICT = _wide("gauge_by_verdict", ORDERS["verdict"], "forecast_date", *_MARKING)
# A filter on an earlier one's first column usually leaves fewer gauges.
WIDE_INDEXES = (
    _wide("gauge_by_number", ORDERS["number"]),
    BY_MARKING,
    BY_SHOP,
    BY_FORECAST,
    BY_WEAR,
    _wide("gauge_by_inspection", ORDERS["inspected_on"]),
    BY_DUE_DATE,
    _wide("gauge_by_status", ORDERS["status"], "forecast_date"),
    BY_VERDICT,
    _wide("gauge_by_family", ("family", "id"), *_MARKING),
)
# Search reads all of this, which is a fraction of the table.
FOR_SEARCH = SqliteIndex(
    name="gauge_for_search",
    fields=[*ORDERS["number"], *_FILTERS, *_MARKING, "gaugings_left", "number_key", "search_text"],
)
NARROW_INDEXES = (
    # PostgreSQL stores equal keys once, so it counts in these at twice the speed.
    PostgresIndex(name="gauge_counts", fields=["family", "status", "verdict", "location"]),
    PostgresIndex(name="gauge_due_counts", fields=["due_date", "verdict", "status", "family"]),
    PostgresIndex(
        name="gauge_spares",
        fields=[*_MARKING, "family", "due_date", "wear_used", *_SPARE],
        condition=models.Q(status="in-store"),
    ),
    # The scheduler asks for these few on every beat.
    models.Index(
        name="gauge_with_moved_limits",
        fields=ORDERS["number"],
        condition=models.Q(limits_moved_at__isnull=False),
    ),
)


def descending(columns: tuple[str, ...]) -> list[models.OrderBy]:
    """Saying where blanks go, of a column that has none, would keep its index from being used."""
    return [models.F(name).desc(nulls_last=name in MAY_BE_BLANK or None) for name in columns]


def ascending(columns: tuple[str, ...]) -> list[models.OrderBy]:
    return [models.F(name).asc(nulls_last=name in MAY_BE_BLANK or None) for name in columns]


# Read backwards, the wide indexes would give PostgreSQL the blanks first.
DESCENDING_INDEXES = tuple(
    PostgresIndex(
        *descending(ORDERS[column]),
        *(name for name in _FILTERS if name not in ORDERS[column]),
        name=f"gauge_{column}_down",
    )
    for column in MAY_BE_BLANK
)
