"""The verdict of a whole inspection: the worst reading decides, never the mean."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.verdict import Verdict, worst
from inspection.judging.plausibility import doubt_about
from inspection.judging.readings import JudgedReading, Reading
from inspection.judging.verdicts import limits_of, verdict_of, wear_used
from standards.limits import Element, Feature, Limits

DEFAULT_REACH_MM = Decimal(1)


@dataclass(frozen=True)
class Assessment:
    """`findings` are the sentences that explain a failure."""

    verdict: Verdict
    wear_used: Decimal | None
    readings: tuple[JudgedReading, ...]
    findings: tuple[Phrase, ...]


def assess(
    limits: Limits,
    readings: Sequence[Reading],
    *,
    damage: str = "",
    incoming: bool = False,
    reach_mm: Decimal = DEFAULT_REACH_MM,
) -> Assessment:
    """One bad reading is enough to fail a gauge; a pass needs every main feature."""
    judged = tuple(judge(limits, reading, reach_mm=reach_mm) for reading in readings)
    verdicts = [reading.verdict for reading in judged]
    findings: list[Phrase] = []
    wear: list[Decimal] = []
    missing: list[str] = []
    for element in limits.elements:
        for feature in element.features:
            values = [each.value for each in judged if each.is_of(element, feature)]
            if feature.main and not values:
                missing.append(f"{element.code} {feature.name}")
            wear += [used for value in values if (used := wear_used(feature, value)) is not None]
            findings += _failures(element, feature, values)
    if damage:
        verdicts.append(Verdict.REJECTED)
        findings.append(Phrase("Visible damage: %(damage)s", damage=damage))
    if incoming and Verdict.USABLE in verdicts:
        verdicts.append(Verdict.REJECTED)
        findings.append(
            Phrase("At incoming inspection a gauge must be in the new zone; this one is partly worn.")
        )
    if missing and all(verdict.passes for verdict in verdicts):
        message = Phrase(
            "A pass needs a reading of each main feature. Missing: %(names)s.", names=", ".join(missing)
        )
        raise Refusal(message, field="readings", code="incomplete")
    return Assessment(worst(verdicts), max(wear, default=None), judged, tuple(findings))


def judge(limits: Limits, reading: Reading, *, reach_mm: Decimal = DEFAULT_REACH_MM) -> JudgedReading:
    element, feature = locate(limits, reading.element, reading.feature)
    if feature.unconfirmed:
        message = Phrase(
            "The limits of %(code)s, %(feature)s rest on an unconfirmed figure (%(symbols)s). "
            "A manager has to confirm it first.",
            code=element.code,
            feature=feature.label,
            symbols=", ".join(figure.symbol for figure in feature.unconfirmed),
        )
        raise Refusal(message, field="readings", code="unconfirmed")
    value = reading.raw
    doubt = doubt_about(limits, feature, value, reach_mm)
    if doubt and not reading.confirmed:
        message = Phrase(
            "%(value)s is implausible for %(code)s, which should be near %(limit)s. %(cause)s",
            value=value,
            code=element.code,
            limit=padded(limits_of(feature)[-1], 3),
            cause=doubt,
        )
        raise Refusal(message, field="readings", code="implausible")
    kept = replace(reading, element=element.code, feature=feature.name, confirmed=doubt is not None)
    return JudgedReading(kept, value, verdict_of(feature, value))


def locate(limits: Limits, code: str, name: str) -> tuple[Element, Feature]:
    """A blank `name` means the element's only main feature."""
    element = limits.element(code)
    if element is None:
        message = Phrase(
            "This gauge has no element “%(code)s”. It has: %(known)s.",
            code=code[:40],
            known=", ".join(known.code for known in limits.elements),
        )
        raise Refusal(message, field="readings", code="unknown_element")
    main = [feature for feature in element.features if feature.main]
    feature = main[0] if not name and len(main) == 1 else element.feature(name)
    if feature is None:
        message = Phrase(
            "%(code)s has no feature “%(name)s”. It has: %(known)s.",
            code=element.code,
            name=name[:40],
            known=", ".join(known.name for known in element.features),
        )
        raise Refusal(message, field="readings", code="unknown_feature")
    return element, feature


def _failures(element: Element, feature: Feature, values: Sequence[Decimal]) -> list[Phrase]:
    """One sentence for the worst value beyond each side of the zone."""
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
                code=element.code, feature=feature.label, value=padded(value), limit=padded(limit)
            )
        )
    return failures
