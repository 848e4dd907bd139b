"""Taking a planned study, trial by trial. Each action returns the plan as it now stands."""

from django.db import transaction
from django.utils import timezone

from devices.items import Fault, advice_for
from devices.web import inbox
from gaugetrack.accounts.actors import require
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log
from gaugetrack.common.errors import Conflict
from gaugetrack.common.numbers import number_text, parse_number
from gaugetrack.common.phrases import Phrase
from inspection.bench.editing import wait_for_handovers
from inspection.bench.models import Draft
from inspection.studies.listening import stop_studies_listening
from inspection.studies.models import Plan, StudyKind
from inspection.study_pages.services import plan_locked
from inspection.study_pages.words import decision_in

_NOT_LIVE = Phrase(
    "The instrument sent “%(mode)s”, not a live value. Take the trial back if that was a slip."
)


@transaction.atomic
def trial_enter(*, actor: User, plan: Plan, position: int, text: str) -> Plan:
    require(actor, Right.INSPECT)
    plan = plan_locked(plan)
    _check_position(plan, position, possible=position < len(plan.order))
    value = decision_in(text) if plan.kind == StudyKind.ATTRIBUTE else parse_number(text)
    plan.values.append(f"{value:f}")
    plan.save(update_fields=["values"])
    return plan


@transaction.atomic
def trial_take_back(*, actor: User, plan: Plan, position: int) -> Plan:
    require(actor, Right.INSPECT)
    plan = plan_locked(plan)
    _check_position(plan, position, possible=position > 0)
    slip = plan.values.pop()
    plan.save(update_fields=["values"])
    audit_log(actor=actor, action="study.take-back", subject=plan, before={"value": slip})
    return plan


@transaction.atomic
def plan_listen(*, actor: User, plan: Plan) -> Plan:
    """Take the instrument from whatever it fed. What it sent before was meant for something else."""
    require(actor, Right.INSPECT)
    if plan.equipment_id is None:
        return plan
    wait_for_handovers()
    notice = Phrase("%(name)s now feeds a study.", name=plan.subject)
    for draft in Draft.objects.select_for_update().filter(instrument=plan.equipment_id):
        draft.instrument, draft.stored_notice = None, notice.to_stored()
        draft.version += 1
        draft.save()
    stop_studies_listening(plan.equipment_id)
    inbox.announce_change(plan.equipment_id)
    last_reading_id = inbox.latest_reading_id(plan.equipment_id)
    plan = plan_locked(plan)
    plan.listening_since, plan.last_reading_id = timezone.now(), last_reading_id
    plan.save(update_fields=["listening_since", "last_reading_id"])
    return plan


def plan_collect(*, actor: User, plan: Plan) -> tuple[Plan, Phrase | None]:
    """Let the instrument's new readings land, and say what was wrong with the last."""
    require(actor, Right.INSPECT)
    instrument_id, notice = plan.equipment_id, None
    if (
        not (instrument_id and plan.listening_since)
        or inbox.latest_reading_id(instrument_id) <= plan.last_reading_id
    ):
        return plan, None
    with transaction.atomic():
        plan = plan_locked(plan)
        if Draft.objects.filter(instrument=instrument_id).exists():
            plan.listening_since = None
        for arrived in inbox.readings_after(instrument_id, plan.last_reading_id):
            plan.last_reading_id = arrived.pk
            is_meant = plan.listening_since and arrived.taken_at >= plan.listening_since
            if not is_meant or arrived.error == Fault.NOT_A_READING:
                continue
            if arrived.value_mm is None:
                notice = advice_for(arrived.error)
            elif len(plan.values) < len(plan.order):
                plan.values.append(number_text(arrived.value_mm))
                notice = _NOT_LIVE.filled(mode=arrived.mode_text) if arrived.mode else None
        plan.save(update_fields=["values", "listening_since", "last_reading_id"])
    return plan, notice


def _check_position(plan: Plan, position: int, *, possible: bool) -> None:
    """A request that is repeated, or comes from a stale tab, must not reach another trial."""
    if position != len(plan.values) or not possible:
        raise Conflict(Phrase("The study is at another trial, so nothing was changed."), code="stale")
