from collections.abc import Sequence
from functools import partial
from typing import Any

from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import IN_SERVICE
from gaugetrack.registry.models import Gauge
from inspection.records.models import Inspection
from inspection.schedule.forecast import forecast_of
from inspection.schedule.models import Extension
from inspection.schedule.outlook import Outlook
from inspection.schedule.planning import Extended, Plan, plan
from inspection.schedule.selectors import earlier_lives, terms_of
from inspection.schedule.service_lives import lives_follow_records
from inspection.schedule.usage import history_of, spells_since


def schedule_for(gauge: Gauge, records: Sequence[Inspection], laboratory: Laboratory) -> dict[str, Any]:
    """The gauge's scheduling fields, given the valid records since its last repair, newest first.

    It also brings the gauge's service lives up to date. The caller holds the gauge's lock.
    """
    lives_follow_records(gauge, records)
    planned = _plan_for(gauge, records, laboratory)
    return {
        "due_date": planned.due_date,
        "forecast_date": planned.forecast_date,
        "gaugings_left": planned.gaugings_left,
        "stored_schedule": planned.outlook.to_stored(),
    }


def _plan_for(gauge: Gauge, records: Sequence[Inspection], laboratory: Laboratory) -> Plan:
    if not records:
        return Plan(None, None, None, Outlook())
    history = history_of(gauge, records, spells_since(gauge, gauge.repaired_at))
    if not records[0].passed or gauge.status not in IN_SERVICE:
        # The chart still shows how it came to this.
        return Plan(None, None, None, Outlook(trends=forecast_of(history).trends))
    terms = terms_of(gauge, laboratory)
    return plan(history, terms, partial(earlier_lives, gauge), _extended(gauge, records[0]))


def _extended(gauge: Gauge, latest: Inspection) -> Extended | None:
    # A record newer than the gauge's last known one has only just been made.
    if gauge.inspected_on is None or latest.date > gauge.inspected_on:
        return None
    newest = Extension.objects.filter(inspection=latest).values_list("until", "user_name", "reason").last()
    return None if newest is None else Extended(*newest)
