from collections.abc import Sequence
from datetime import date
from functools import partial
from typing import Any

from gaugetrack.common.phrases import Phrase
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import IN_SERVICE
from gaugetrack.registry.models import Gauge
from inspection.ledger.models import Inspection
from inspection.schedule.dates import add_months, month_end
from inspection.schedule.forecast import forecast_of
from inspection.schedule.models import Extension
from inspection.schedule.outlook import Outlook
from inspection.schedule.planning import Extended, Plan, Terms, plan
from inspection.schedule.selectors import earlier_lives, terms_of
from inspection.schedule.service_lives import lives_follow_records
from inspection.schedule.usage import history_of, spells_since


def schedule_for(
    gauge: Gauge, records: Sequence[Inspection], laboratory: Laboratory, *, has_failed: bool = False
) -> dict[str, Any]:
    """The gauge's scheduling fields, given the valid records since its last repair, newest first.

    `has_failed` says that a failure stands, whatever the latest record is.
    It also brings the gauge's service lives up to date. The caller holds the gauge's lock.
    """
    lives_follow_records(gauge, records)
    return schedule_fields(_plan_for(gauge, records, laboratory, has_failed))


def schedule_fields(planned: Plan) -> dict[str, Any]:
    return {
        "due_date": planned.due_date,
        "forecast_date": planned.forecast_date,
        "gaugings_left": planned.gaugings_left,
        "stored_schedule": planned.outlook.to_stored(),
    }


def carried_plan(last: date | None, due: date | None, terms: Terms, gaugings: int = 0) -> Plan:
    """From the dates of an earlier register, of which at least one is given."""
    grounds = []
    if last is not None:
        grounds.append(Phrase("Carried over without readings: last inspected on %(day)s.", day=last))
    if due is not None:
        grounds.append(Phrase("Carried over without readings: due on %(day)s.", day=due))
    elif last is not None:
        due = add_months(last, terms.months)
        due = month_end(due) if terms.to_month_end else due
        grounds.append(
            Phrase("The interval from the inspection on %(start)s gives %(day)s.", start=last, day=due)
        )
    left = None if terms.gaugings_limit is None else max(0, terms.gaugings_limit - gaugings)
    return Plan(due, None, left, Outlook(grounds=grounds))


def _carried_dates_stand(gauge: Gauge, latest: Inspection | None) -> bool:
    """An older pass is history that the earlier register has gone beyond; any failure stops the gauge."""
    if not gauge.has_carried_dates or gauge.status not in IN_SERVICE:
        return False
    last = gauge.carried_inspected_on
    return latest is None or (latest.passed and last is not None and latest.date < last)


def _plan_for(gauge: Gauge, records: Sequence[Inspection], laboratory: Laboratory, has_failed: bool) -> Plan:
    if not has_failed and _carried_dates_stand(gauge, records[0] if records else None):
        gaugings = sum(spell.gaugings or 0 for spell in spells_since(gauge, None))
        terms = terms_of(gauge, laboratory)
        return carried_plan(gauge.carried_inspected_on, gauge.carried_due_date, terms, gaugings)
    if not records:
        return Plan(None, None, None, Outlook())
    history = history_of(gauge, records, spells_since(gauge, None))
    if has_failed or not records[0].passed or gauge.status not in IN_SERVICE:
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
