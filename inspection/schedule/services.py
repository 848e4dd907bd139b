from datetime import date
from typing import Any

from django.db import transaction
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require, user_of
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, save_changes
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.laboratory.services import laboratory_update
from gaugetrack.registry.checks import HIGHEST_GAUGINGS_LIMIT as HIGHEST_GAUGINGS_LIMIT
from gaugetrack.registry.checks import checked_terms
from gaugetrack.registry.choices import Policy, family_choices
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from gaugetrack.registry.services import gauge_edited
from inspection.schedule.dates import add_months
from inspection.schedule.models import Extension, FamilyDefault, Rescheduling
from inspection.schedule.outlook import outlook_of
from inspection.schedule.rescheduling import reschedule_now_if_quick, rescheduling_for
from inspection.schedule.selectors import policy_of, terms_of
from inspection.standing.cases import case_of


@transaction.atomic
def gauge_set_interval(*, actor: Actor, gauge: Gauge, reason: str = "", **terms: Any) -> Gauge:
    """Change any of `interval_months`, `policy` and `gaugings_limit`. A blank one follows the family."""
    require(actor, Right.MANAGE)
    gauge = gauge_locked(gauge)
    reason = checked_text(reason, field="reason", limit=500)
    if save_changes(
        actor=actor, action="gauge.interval", subject=gauge, changes=_checked(terms), reason=reason
    ):
        gauge_edited.send(Gauge, actor=actor, gauge=gauge)
    return gauge


def refuse_longer_interval(*, actor: Actor, gauge: Gauge, **signal: object) -> None:
    """Whoever registers a gauge may have it inspected more often, but only a manager less often."""
    if actor.may(Right.MANAGE):
        return
    laboratory = Laboratory.current()
    usual, own = terms_of(Gauge(family=gauge.family), laboratory), terms_of(gauge, laboratory)
    if own.months > usual.months:
        message = Phrase(
            "Only a manager can set an interval over the usual %(months)s months.", months=usual.months
        )
        raise Refusal(message, field="interval_months", code="needs_manager")
    laxer = Phrase("Only a manager can give a gauge laxer terms than its family's.")
    if policy_of(own) not in (Policy.CALENDAR, policy_of(usual)):
        raise Refusal(laxer, field="policy", code="needs_manager")
    if usual.gaugings_limit and (own.gaugings_limit or 0) > usual.gaugings_limit:
        raise Refusal(laxer, field="gaugings_limit", code="needs_manager")


def family_set_default(*, actor: Actor, family: str, **terms: Any) -> bool:
    """The same terms for a family. False if its gauges are so many that the timetable recomputes them."""
    require(actor, Right.MANAGE)
    if family not in dict(family_choices()):
        raise Refusal(Phrase("There is no such family of gauges."), field="family")
    changes = _checked(terms)
    with transaction.atomic():
        default, _ = FamilyDefault.objects.select_for_update().get_or_create(family=family)
        if not save_changes(actor=actor, action="family.default", subject=default, changes=changes):
            return True
        work = Rescheduling.objects.create(family=family)
    return reschedule_now_if_quick(actor=actor, work=work)


def risk_settings_change(*, actor: Actor, **changes: int | None) -> bool:
    """Change `risk_percent` or `daily_capacity`. False if the timetable has yet to recompute the gauges."""
    with transaction.atomic():
        work = rescheduling_for(Laboratory.current(), laboratory_update(actor=actor, **changes))
    return work is None or reschedule_now_if_quick(actor=actor, work=work)


@transaction.atomic
def gauge_extend(*, actor: Actor, gauge: Gauge, until: date, reason: str) -> Extension:
    """Put off the due date that the latest pass gave. The newest extension of a pass is the one in force."""
    require(actor, Right.MANAGE)
    gauge, laboratory = gauge_locked(gauge), Laboratory.current()
    reason = checked_text(reason, field="reason", limit=500)
    if not reason:
        raise Refusal(Phrase("Give the reason."), field="reason", code="required")
    if gauge.due_date is None:
        message = Phrase("Gauge %(number)s has no due date to extend.", number=gauge.number)
        raise Conflict(message, code="no_due_date")
    if gauge.is_carried_over:
        message = Phrase("A due date that was carried over cannot be extended. Inspect the gauge.")
        raise Conflict(message, code="carried_over")
    if gauge.gaugings_left == 0:
        message = Phrase("The gauge has made all the gaugings allowed. Inspect it, or raise its limit.")
        raise Conflict(message, code="gaugings_used")
    _check_until(gauge, until, outlook_of(gauge).extended_from or gauge.due_date, laboratory)
    extension = Extension(
        inspection=case_of(gauge).life[0],
        due_before=gauge.due_date,
        until=until,
        reason=reason,
        user=user_of(actor),
        user_name=str(actor),
    )
    extension.save()
    before, after = {"due_date": gauge.due_date}, {"due_date": until}
    audit_log(actor=actor, action="gauge.extend", subject=gauge, before=before, after=after, reason=reason)
    save_changes(actor=actor, action="gauge.level", subject=gauge, changes={"levelled_date": None})
    gauge_edited.send(Gauge, actor=actor, gauge=gauge)
    return extension


def _check_until(gauge: Gauge, until: date, unextended: date, laboratory: Laboratory) -> None:
    latest = add_months(unextended, terms_of(gauge, laboratory).months)
    if until <= unextended:
        message = Phrase("Choose a day after %(day)s, when the gauge is due anyway.", day=unextended)
    elif until < timezone.localdate():
        message = Phrase("An extension cannot end in the past.")
    elif gauge.forecast_date and until > gauge.forecast_date:
        message = Phrase(
            "The gauge is forecast to wear out on %(day)s, and cannot be extended past that. "
            "Inspect it instead.",
            day=gauge.forecast_date,
        )
    elif until > latest:
        message = Phrase("Extensions can add one interval at most, which ends on %(day)s.", day=latest)
    else:
        return
    raise Refusal(message, field="until")


def _checked(terms: dict[str, Any]) -> dict[str, Any]:
    if unknown := set(terms) - {"interval_months", "policy", "gaugings_limit"}:
        raise TypeError(f"Not scheduling terms: {sorted(unknown)}")
    return checked_terms(terms)
