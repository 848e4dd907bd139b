"""From an entry to a record that is ready to be saved."""

from typing import NamedTuple

from django.utils import timezone

from gaugetrack.accounts.actors import Actor, user_of
from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import number_text, optional_number_text
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.common.verdict import Verdict
from gaugetrack.laboratory.models import DecisionRule, Laboratory
from gaugetrack.registry.models import Gauge
from inspection.judging.assessment import Assessment, assess
from inspection.judging.budgets import budgets_of
from inspection.judging.coverage import aspects_worded, full_incoming
from inspection.judging.damage import damage_in
from inspection.judging.judge import Setting
from inspection.judging.measured import most_worn
from inspection.ledger.certificate import Certificate, verdict_named
from inspection.ledger.equipment import copies_of, equipment_used, setting_for
from inspection.ledger.holds import Hold, HoldCause, within_the_guard_band
from inspection.ledger.models import Inspection, Kind
from inspection.records.budget_sources import equipment_for_budgets, setting_with_budgets
from inspection.records.entry import MOST_READINGS, Entry, checked_date
from inspection.standing.plugs import Plugs
from standards.naming import listed

SKIPS_INCOMING = Hold(
    HoldCause.NO_FULL_INCOMING,
    Phrase("A new gauge has had no full incoming inspection, so a manager has to decide."),
)
_PREDATES_LIMITS = Hold(
    HoldCause.PREDATES_LIMITS,
    Phrase("This pass was stated before the gauge had limits, so a manager has to decide."),
)


class Judgement(NamedTuple):
    """An entry's assessment, with the limits and the setting for which it holds."""

    limit_set_id: str
    setting: Setting
    assessment: Assessment
    damage: str
    certificate: Certificate | None
    stated: Verdict | None


def judgement_of(gauge: Gauge, entry: Entry, setting: Setting) -> Judgement:
    """It reads nothing but the limits, so an import can check a whole file before it locks a gauge."""
    if len(entry.readings) > MOST_READINGS:
        message = Phrase("One inspection holds at most %(most)s readings.", most=MOST_READINGS)
        raise Refusal(message, field="readings")
    damage = damage_in(checked_text(entry.damage, field="damage", limit=500))
    if (doubt := entry.conditions.doubt) and not entry.conditions.confirmed:
        entry.conditions.check()  # What cannot be confirmed is named first.
        raise doubt
    certificate = entry.certificate and entry.certificate.checked()
    stated = certificate.verdict if certificate else _stated_verdict(gauge, entry)
    assessment = assess(
        gauge.limits,
        entry.readings,
        damage=damage,
        incoming=entry.kind == Kind.INCOMING,
        checks=entry.checks,
        setting=setting,
        stated=stated,
    )
    return Judgement(gauge.limit_set_id, setting, assessment, damage, certificate, stated)


def record_judged(
    actor: Actor,
    gauge: Gauge,
    entry: Entry,
    laboratory: Laboratory,
    *,
    imported: bool = False,
    judgement: Judgement | None = None,
    plugs: Plugs | None = None,
) -> Inspection:
    """An earlier `judgement` of the entry is used only if nothing that it rests on has changed."""
    day, now = checked_date(entry.date), timezone.now()
    # Today's readings get a budget however they come, or a file would be a way round the guard band.
    is_history = imported and day < timezone.localdate(now)
    if laboratory.keeps_budgets and not (is_history or entry.certificate):
        rows = equipment_for_budgets({pk for reading in entry.readings for pk in reading.equipment_ids})
        equipment = copies_of(rows, day)
        setting = setting_with_budgets(laboratory, entry.conditions, rows, day)
    else:
        equipment = equipment_used(entry.readings, day)
        setting = setting_for(laboratory, entry.conditions, equipment)
    if judgement is None or (judgement.limit_set_id, judgement.setting) != (gauge.limit_set_id, setting):
        judgement = judgement_of(gauge, entry, setting)
    assessment, stated, certificate = judgement.assessment, judgement.stated, judgement.certificate
    findings = [*assessment.findings, *_stated_findings(stated, certificate)]
    checks, plug_holds = (plugs or Plugs(gauge)).named(assessment.checks, day)
    inspected = (gauge.inspected_on, gauge.carried_inspected_on)
    record = Inspection(
        gauge=gauge,
        gauge_number=gauge.number,
        gauge_marking="" if gauge.marking == gauge.limits.designation else gauge.marking,
        gauge_family=gauge.family,
        gauge_shop=gauge.location,
        gauge_maker=gauge.maker,
        was_due=gauge.due_date if all(day > last for last in inspected if last) else None,
        letterhead_id=laboratory.letterhead_id,
        limit_set_id=gauge.limit_set_id,
        date=day,
        kind=Kind(entry.kind).value,
        verdict=assessment.verdict.value,
        wear_used=assessment.wear_used,
        stored_readings=[reading.to_stored() for reading in assessment.readings],
        stored_worst={
            key: [number_text(worst.value), optional_number_text(worst.trend_uncertainty)]
            for key, worst in most_worn(gauge.limits, assessment.readings).items()
        },
        stored_checks=[check.to_stored() for check in checks],
        stored_conditions=entry.conditions.to_stored(),
        stored_equipment=[item.to_stored() for item in equipment],
        stored_findings=[finding.to_stored() for finding in findings],
        stated_verdict=stated and stated.value,
        stored_certificate=certificate and certificate.to_stored(),
        decision_rule=laboratory.decision_rule,
        is_imported=imported,
        damage=judgement.damage,
        note=checked_text(entry.note, field="note", limit=2000, multiline=True),
        inspector=user_of(actor),
        inspector_name=str(actor),
        entered_at=now,
        entered_on=timezone.localdate(now),
        first_entered_at=now,
    )
    if setting.sources:
        record.stored_budgets = [each.to_stored() for each in budgets_of(assessment.readings)] or None
    if laboratory.decision_rule == DecisionRule.GUARDED:
        record.guard_factor = None if setting.guard_factor == 1 else setting.guard_factor
        if assessment.is_doubtful:
            record.hold([within_the_guard_band(setting.guard_factor)])
    if assessment.verdict.passes:
        record.hold(plug_holds)
        if entry.predates_limits and not entry.is_superseded:
            record.hold([_PREDATES_LIMITS])
    return record


def _stated_verdict(gauge: Gauge, entry: Entry) -> Verdict | None:
    if entry.verdict and gauge.limits.elements and not entry.predates_limits:
        message = Phrase("This gauge has limits, so its verdict comes from readings and cannot be stated.")
        raise Refusal(message, field="verdict", code="has_limits")
    return verdict_named(entry.verdict) if entry.verdict else None


def _stated_findings(stated: Verdict | None, certificate: Certificate | None) -> list[Phrase]:
    if stated is None or stated.passes:
        return []
    if certificate is None:
        return [Phrase("The inspector states the verdict “%(verdict)s”.", verdict=stated.label)]
    message = Phrase("Certificate № %(number)s of %(laboratory)s gives the verdict “%(verdict)s”.")
    return [
        message.filled(number=certificate.number, laboratory=certificate.laboratory, verdict=stated.label)
    ]


def holds_for_less_than_full_incoming(record: Inspection, *, is_new: bool) -> list[Hold]:
    """Of a pass, in a laboratory that requires it. An earlier register's history is taken as it is."""
    if record.is_imported and record.date < record.day_of_entry:
        return []
    is_incoming = record.kind == Kind.INCOMING
    owed = full_incoming(record.limits) - record.coverage.looked_at
    if owed and is_incoming and not record.is_imported:
        message = Phrase(
            "This laboratory requires a full incoming inspection. Missing: %(names)s.",
            names=listed(aspects_worded(record.limits, owed)),
        )
        raise Refusal(message, field="readings", code="incomplete")
    return [SKIPS_INCOMING] if is_new and (owed or not is_incoming) else []
