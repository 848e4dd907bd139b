"""Planning, recording and voiding a study. None of it touches a gauge's fitness."""

import random
from collections.abc import Collection, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils import timezone

from gaugetrack.accounts.actors import require
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, snapshot
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text, tidy
from inspection.schedule.dates import add_months
from inspection.studies.analysis.attribute import check_both_kinds
from inspection.studies.analysis.kinds import analysed
from inspection.studies.analysis.result import check_tolerance
from inspection.studies.analysis.table import MOST_TRIALS, Trial
from inspection.studies.models import Plan, Study, StudyKind, StudyVoid
from inspection.study_pages.files import read_study

_TERMS = (
    "kind",
    "gauge",
    "equipment",
    "reference_mm",
    "tolerance_mm",
    "spread",
    "alpha",
    "repeat_months",
    "note",
    "references",
)


@transaction.atomic
def study_plan(
    *,
    actor: User,
    appraisers: Sequence[str],
    trials: int,
    parts: int = 1,
    bad_parts: Collection[int] = (),
    **terms: Any,
) -> Plan:
    """In each round, each appraiser in turn gets all the parts, in a new random order."""
    require(actor, Right.INSPECT)
    plan, numbers = Plan(user=actor, **terms), range(1, parts + 1)
    if parts * len(appraisers) * trials > MOST_TRIALS:
        raise Refusal(Phrase("A study has at most %(most)s trials.", most=MOST_TRIALS), field="trials")
    if plan.tolerance_mm is not None:
        check_tolerance(plan.tolerance_mm)
    if plan.kind == StudyKind.ATTRIBUTE:
        if not set(bad_parts) <= set(numbers):
            raise Refusal(Phrase("Parts are numbered from 1 to %(count)s.", count=parts), field="bad_parts")
        plan.references = {str(number): number not in bad_parts for number in numbers}
        check_both_kinds(list(plan.references.values()))
    plan.order = [
        [str(part), appraiser, str(trial)]
        for trial in range(1, trials + 1)
        for appraiser in appraisers
        for part in random.sample(numbers, parts)
    ]
    plan.save()
    audit_log(actor=actor, action="study.plan", subject=plan)
    return plan


def require_leader(actor: User, study: Plan | Study) -> None:
    """A manager may end anybody's study, and a technician only their own."""
    require(actor, Right.INSPECT if study.user_id == actor.pk else Right.MANAGE)


def plan_locked(plan: Plan) -> Plan:
    locked = Plan.objects.select_for_update().filter(pk=plan.pk).first()
    if locked is None:
        raise Conflict(Phrase("This study is no longer open."), code="closed")
    return locked


@transaction.atomic
def study_discard(*, actor: User, plan: Plan, reason: str) -> None:
    plan = plan_locked(plan)
    require_leader(actor, plan)
    audit_log(
        actor=actor,
        action="study.discard",
        subject=plan,
        before={"readings": " ".join(plan.values)},
        reason=_reason(reason),
    )
    plan.delete()


@transaction.atomic
def study_finish(*, actor: User, plan: Plan) -> Study:
    require(actor, Right.INSPECT)
    plan = plan_locked(plan)
    values = [*map(Decimal, plan.values), *[None] * (len(plan.order) - len(plan.values))]
    trials = [
        Trial(part, who, trial, value) for (part, who, trial), value in zip(plan.order, values, strict=True)
    ]
    study = _record(actor, Study(**snapshot(plan, _TERMS)), trials)
    plan.delete()
    return study


def study_import(*, actor: User, content: bytes, file_name: str, finished_on: date, **terms: Any) -> Study:
    require(actor, Right.INSPECT)
    if finished_on > timezone.localdate():
        raise Refusal(Phrase("A study cannot be dated in the future."), field="finished_on")
    contents = read_study(content, terms["kind"])
    factor = 1 if terms["kind"] == StudyKind.ATTRIBUTE else contents.mm_in_unit
    trials = [each._replace(value=each.value and each.value * factor) for each in contents.trials]
    study = Study(
        **terms, references=contents.references, file_name=tidy(file_name)[:200], finished_on=finished_on
    )
    with transaction.atomic():
        return _record(actor, study, trials)


@transaction.atomic
def study_void(*, actor: User, study: Study, reason: str) -> None:
    require_leader(actor, study)
    reason = _reason(reason)
    _void, is_new = StudyVoid.objects.get_or_create(
        study=study, defaults={"reason": reason, "user_name": str(actor)[:150]}
    )
    if not is_new:
        raise Conflict(Phrase("This study is already void."), code="already_void")
    audit_log(actor=actor, action="study.void", subject=study, reason=reason)


def _record(actor: User, study: Study, trials: Sequence[Trial]) -> Study:
    result = analysed(
        study.kind,
        trials,
        study.references,
        reference=study.reference_mm,
        tolerance=study.tolerance_mm,
        spread=study.spread,
        alpha=float(study.alpha),
    )
    study.user, study.user_name, study.subject_name = actor, str(actor)[:150], study.subject
    study.trials = [[*each[:3], f"{each.value:f}"] for each in trials if each.value is not None]
    study.figures, study.grade = result.figures, result.grade
    study.criteria = [[text.to_stored(), grade] for text, grade in result.criteria]
    study.deviation_mm, study.dof = result.repeatability or (None, None)
    study.due_on = add_months(study.finished_on, study.repeat_months) if study.repeat_months else None
    study.save()
    audit_log(actor=actor, action="study.record", subject=study, after={"name": study.subject_name})
    return study


def _reason(text: str) -> str:
    if reason := checked_text(text, field="reason", limit=500):
        return reason
    raise Refusal(Phrase("Give a reason."), field="reason")
