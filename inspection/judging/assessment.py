"""The verdict of a whole inspection: the worst reading decides, never the mean."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.verdict import Verdict, worst
from inspection.judging.checks import Check, JudgedCheck, check_failures, judge_check, verdict_by_checks
from inspection.judging.damage import damage_in
from inspection.judging.judge import USUAL, Setting, element_named, judge, limits_in_force, locate, rejudged
from inspection.judging.naming import element_name, feature_name
from inspection.judging.readings import JudgedReading, Reading
from inspection.judging.uncertainty import could_fail
from inspection.judging.verdicts import limits_of, verdict_of, wear_used
from standards.inches import Ruler
from standards.limits import Element, Limits
from standards.naming import listed


@dataclass(frozen=True, slots=True)
class Assessment:
    """`findings` are the sentences that explain a failure. `is_doubtful` marks a pass that might be one."""

    verdict: Verdict
    wear_used: Decimal | None
    readings: tuple[JudgedReading, ...]
    checks: tuple[JudgedCheck, ...]
    findings: tuple[Phrase, ...]
    is_doubtful: bool


def assess(
    limits: Limits,
    readings: Sequence[Reading],
    *,
    checks: Sequence[Check] = (),
    damage: str = "",
    incoming: bool = False,
    setting: Setting = USUAL,
    stated: Verdict | None = None,
) -> Assessment:
    """One bad result is enough to fail a gauge; a pass needs every main feature.

    A `stated` verdict, an inspector's or a certificate's, answers for whatever has no reading.
    """
    setting.conditions.check()
    alone = [judge(limits, reading, setting) for reading in readings]
    limits = limits_in_force(limits, alone)
    judged = tuple(rejudged(limits, each) for each in alone)
    tried = tuple(judge_check(element_named(limits, check.element), check) for check in checks)
    verdicts = [each.verdict for each in judged] + [each.verdict for each in tried]
    verdicts += [stated] if stated else []
    partly_worn = Verdict.USABLE in verdicts
    findings: list[Phrase] = []
    wear: list[Decimal] = []
    missing: list[Phrase] = []
    for element in limits.elements:
        own_checks = [each for each in tried if each.check.element == element.code]
        findings += check_failures(element, own_checks)
        measured = set()
        for feature in element.features:
            if values := [each.value for each in judged if each.is_of(element, feature)]:
                measured.add(feature.name)
                wear += [used for value in values if (used := wear_used(feature, value)) is not None]
                findings += _failures(element, Ruler.of(limits, feature), values)
        unmeasured = [
            feature_name(feature)
            for feature in element.features
            if feature.main and feature.name not in measured
        ]
        if element.check_plugs and "pitch_diameter" not in measured:
            by_checks = verdict_by_checks(element, own_checks)
            verdicts += [by_checks] if by_checks else []
            unmeasured = [] if by_checks else [_way_to_judge(element, unmeasured)]
        missing += [
            Phrase("%(code)s %(result)s", code=element_name(element), result=name) for name in unmeasured
        ]
    if damage_in(damage):
        verdicts.append(Verdict.REJECTED)
        findings.append(Phrase("Visible damage: %(damage)s", damage=damage))
    if incoming and partly_worn:
        verdicts.append(Verdict.REJECTED)
        findings.append(
            Phrase("At incoming inspection a gauge must be in the new zone; this one is partly worn.")
        )
    if stated is None and all(verdict.passes for verdict in verdicts):
        if not limits.elements:
            message = Phrase("This gauge has no limits, so state its verdict.")
            raise Refusal(message, field="verdict", code="incomplete")
        _require_complete(missing, unproven=incoming and Verdict.USABLE in verdicts)
    verdict = worst(verdicts)
    is_doubtful = verdict.passes and any(
        could_fail(
            locate(limits, each.reading.element, each.reading.feature)[1],
            each.value,
            each.uncertainty * setting.guard_factor,
            incoming=incoming,
        )
        for each in judged
        if each.uncertainty and (each.near_limit or setting.guard_factor > 1)
    )
    return Assessment(verdict, max(wear, default=None), judged, tried, tuple(findings), is_doubtful)


def _way_to_judge(element: Element, features: Sequence[Phrase]) -> Phrase:
    plugs = ", ".join(plug.mark for plug in element.check_plugs)
    if not features:
        return Phrase.verbatim(plugs)
    return Phrase("%(features)s / %(plugs)s", features=listed(features), plugs=plugs)


def _require_complete(missing: Sequence[Phrase], *, unproven: bool) -> None:
    if missing:
        message = Phrase(
            "A pass needs a result for each main feature. Missing: %(names)s.", names=listed(missing)
        )
    elif unproven:
        message = Phrase(
            "Incoming inspection needs every check plug for a new gauge, not only the wear plug."
        )
    else:
        return
    raise Refusal(message, field="readings", code="incomplete")


def _failures(element: Element, ruler: Ruler, values: Sequence[Decimal]) -> list[Phrase]:
    """One sentence for the worst value beyond each side of the zone."""
    feature = ruler.feature
    zone = limits_of(feature)
    failing = sorted(value for value in values if not verdict_of(feature, value).passes)
    below = [(value, zone[0]) for value in failing if value < zone[0]]
    above = [(value, zone[-1]) for value in failing if value > zone[-1]]
    failures = []
    for value, limit in below[:1] + above[-1:]:
        if limit == feature.wear_limit:
            template = Phrase("%(code)s, %(feature)s: %(value)s is past the wear limit %(limit)s.")
        elif value < limit:
            template = Phrase("%(code)s, %(feature)s: %(value)s is below the smallest allowed, %(limit)s.")
        else:
            template = Phrase("%(code)s, %(feature)s: %(value)s is above the largest allowed, %(limit)s.")
        failures.append(
            template.filled(
                code=element_name(element),
                feature=feature.label,
                value=ruler.worded(value),
                limit=ruler.worded(limit),
            )
        )
    return failures
