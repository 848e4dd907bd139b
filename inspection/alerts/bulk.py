"""Saving new alerts, of which a sweep raises thousands."""

from collections.abc import Sequence

from gaugetrack.database.inserting import insert_many
from inspection.alerts.models import Alert

_MANY = 100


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
