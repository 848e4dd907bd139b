from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from django.utils import timezone

from gaugetrack.common.phrases import Phrase
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import IN_SERVICE, Advice
from gaugetrack.registry.models import Gauge
from inspection.ledger.models import Inspection
from inspection.schedule.dates import add_months, month_end
from inspection.schedule.forecast import forecast_of
from inspection.schedule.history import History
from inspection.schedule.knowledge import Learned, learn
from inspection.schedule.models import Extension
from inspection.schedule.outlook import Outlook
from inspection.schedule.planning import Assessment, Extended, Plan, Terms, assess
from inspection.schedule.selectors import terms_of
from inspection.schedule.service_lives import lives_follow_records
from inspection.schedule.usage import history_of, spells_since

# News of other gauges calls a gauge in, but does not make it overdue in hindsight.
_NOTICE = timedelta(days=7)
_NEWEST_EXTENSION = Prepared(Extension.objects.filter(inspection=Slot()).order_by("-pk")[:1])


def schedule_for(
    gauge: Gauge, records: Sequence[Inspection], laboratory: Laboratory, *, has_failed: bool = False
) -> dict[str, Any]:
    """The gauge's scheduling fields, given the valid records since its last repair, newest first.

    `has_failed` says that a failure stands, whatever the latest record is.
    It also brings what the gauge teaches others up to date. The caller holds the gauge's lock.
    """
    lives_follow_records(gauge, records)
    spells = spells_since(gauge, None) if records or gauge.has_carried_dates or gauge.repaired_at else []
    history = history_of(gauge, records, spells) if records else None
    learned = learn(gauge, records, history, spells)
    if not has_failed and _carried_dates_stand(gauge, records[0] if records else None):
        terms, gaugings = terms_of(gauge, laboratory), sum(spell.gaugings or 0 for spell in spells)
        assessed = Assessment(
            carried_plan(gauge.carried_inspected_on, gauge.carried_due_date, terms, gaugings)
        )
    elif history is None:
        assessed = Assessment(Plan(None, None, None, Outlook()))
    elif has_failed or not records[0].passed or gauge.status not in IN_SERVICE:
        # The chart still shows how it came to this.
        assessed = Assessment(Plan(None, None, None, Outlook(trends=forecast_of(history).trends)))
    else:
        assessed = _assessed(gauge, records[0], history, terms_of(gauge, laboratory), learned)
    fields = schedule_fields(assessed.plan) | risk_fields(assessed)
    fields["stored_schedule"] |= learned.to_stored()
    return fields | _under_orders(gauge, records, assessed.plan)


def risk_fields(assessed: Assessment) -> dict[str, Any]:
    return {
        "risk_curve": assessed.curve and assessed.curve.to_stored(),
        "advice": Advice.REPLACE.value if assessed.plan.outlook.advice_reason else "",
    }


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


def _assessed(
    gauge: Gauge, latest: Inspection, history: History, terms: Terms, learned: Learned
) -> Assessment:
    not_before = learned.not_before
    if learned.is_news and gauge.due_date:
        not_before = learned.not_before = min(gauge.due_date, timezone.localdate() + _NOTICE)
    extended, cycle_from = (
        _extended(gauge, latest),
        gauge.carried_due_date if gauge.has_carried_dates else None,
    )
    return assess(history, terms, learned.prior, extended, not_before=not_before, cycle_from=cycle_from)


def _under_orders(gauge: Gauge, records: Sequence[Inspection], planned: Plan) -> dict[str, Any]:
    """A manager's keeping of a gauge, and a levelled date, hold while the same inspection is the last."""
    last = records[0].date if records else gauge.inspected_on
    if last != gauge.inspected_on or not planned.outlook.grounds:
        return {"kept_by": "", "kept_reason": "", "levelled_date": None}
    fields: dict[str, Any] = {"advice": ""} if gauge.kept_by else {}
    if gauge.levelled_date and planned.due_date:
        fields["due_date"] = min(planned.due_date, gauge.levelled_date)
    return fields


def _extended(gauge: Gauge, latest: Inspection) -> Extended | None:
    # A record newer than the gauge's last known one has only just been made.
    if gauge.inspected_on is None or latest.date > gauge.inspected_on:
        return None
    newest = _NEWEST_EXTENSION.first(latest.pk)
    return None if newest is None else Extended(newest.until, newest.user_name, newest.reason)
