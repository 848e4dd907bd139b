"""Saving the sweep's rows. `bulk_create` spends most of a large sweep on compiling each value."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, models

from inspection.alerts.models import Alert

_MANY = 100


def insert_many(rows: Sequence[models.Model]) -> None:
    """Rows of one model. Their ids are not read back."""
    if not rows:
        return
    model = type(rows[0])
    if len(rows) < _MANY:
        model._default_manager.bulk_create(rows)
        return
    database = connections[DEFAULT_DB_ALIAS]
    quote = database.ops.quote_name
    fields = [field for field in model._meta.concrete_fields if not field.primary_key]
    columns = ", ".join(quote(str(field.column)) for field in fields)
    slots = ", ".join(["%s"] * len(fields))
    values = list(zip(*(_column(rows, field) for field in fields), strict=True))
    with database.cursor() as cursor:
        cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({slots})", values)


def alerts_insert(alerts: Sequence[Alert]) -> None:
    """Gives them their ids."""
    if len(alerts) < _MANY or any(alert.equipment_id for alert in alerts):
        Alert.objects.bulk_create(alerts)
        return
    insert_many(alerts)
    saved = Alert.objects.filter(closed_at=None, gauge__in={alert.gauge_id for alert in alerts})
    ids: dict[tuple[int | None, str], int]
    ids = {(gauge_id, kind): pk for pk, gauge_id, kind in saved.values_list("pk", "gauge_id", "kind")}
    for alert in alerts:
        alert.pk = ids[alert.gauge_id, alert.kind]


def _column(rows: Sequence[models.Model], field: models.Field) -> Iterator[Any]:
    """Neighbouring rows mostly hold the same value, which is prepared once."""
    database, previous, prepared = connections[DEFAULT_DB_ALIAS], object(), None
    for row in rows:
        if (value := getattr(row, field.attname)) != previous:
            previous, prepared = value, field.get_db_prep_save(value, database)
        yield prepared
