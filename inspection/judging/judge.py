"""The verdict of one reading: corrected, checked for sense, and placed in its zone."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.budgets.building import budget_for
from inspection.budgets.sources import Sources
from inspection.judging.coverage import is_judgeable
from inspection.judging.naming import element_name
from inspection.judging.plausibility import doubt_about, is_impossible, unit_slip
from inspection.judging.readings import JudgedReading, Reading
from inspection.judging.uncertainty import at_their_lengths, is_near_a_limit, uncertainty_of
from inspection.judging.verdicts import limits_of, verdict_of
from inspection.methods.corrections import Correction, check_method, corrected, corrections_for
from inspection.methods.method import UNSTATED, Conditions
from standards.inches import Ruler
from standards.limits import Element, Feature, Limits, Unit
from standards.naming import listed
from standards.widening import widened


@dataclass(frozen=True)
class Setting:
    """What holds for a whole inspection. Beyond `reach_mm` from its zone a value is implausible.

    With `sources`, each length gets a budget. The guard band is `guard_factor` times U.
    """

    reach_mm: Decimal = Decimal(1)
    conditions: Conditions = UNSTATED
    uncertainties_um: Mapping[int, Decimal] = field(default_factory=dict)  # By the equipment's id.
    assumed_uncertainty_um: Decimal | None = None
    guard_factor: Decimal = Decimal(1)
    um_per_m: Mapping[int, Decimal] = field(default_factory=dict)  # The b of a U that is a + b·L.
    sources: Sources | None = None


USUAL = Setting()


def judge(limits: Limits, reading: Reading, setting: Setting = USUAL) -> JudgedReading:
    element, feature = locate(limits, reading.element, reading.feature)
    _refuse_unjudgeable(element, feature)
    ruler = Ruler.of(limits, feature)
    check_method(reading.method, element, feature, inches=ruler.inches)
    corrections = _corrections(reading, setting.conditions, element, ruler)
    value = corrected(reading.raw, corrections)
    if is_impossible(feature, value):
        message = Phrase("%(code)s, %(feature)s cannot be negative. Give it without a sign.")
        raise Refusal(
            message.filled(code=element_name(element), feature=feature.label),
            field="readings",
            code="impossible",
        )
    doubt = doubt_about(limits, element, feature, reading, value, setting.reach_mm)
    if doubt and not reading.confirmed:
        message = Phrase(
            "%(value)s is implausible for %(code)s, which should be near %(limit)s. %(cause)s",
            value=ruler.worded(value) if ruler.inches else value,
            code=element_name(element),
            limit=ruler.worded(limits_of(feature)[-1], 3),
            cause=doubt,
        )
        raise Refusal(message, field="readings", code="implausible")
    kept, is_doubted = reading, doubt is not None
    if (reading.element, reading.feature, reading.confirmed) != (element.code, feature.name, is_doubted):
        kept = replace(reading, element=element.code, feature=feature.name, confirmed=is_doubted)
    stated = setting.uncertainties_um
    if setting.um_per_m:
        stated = at_their_lengths(reading, element, feature, stated, setting.um_per_m)
    uncertainty = uncertainty_of(reading, element, feature, stated, setting.assumed_uncertainty_um)
    near_limit = is_near_a_limit(feature, value, uncertainty)
    judged = JudgedReading(kept, value, verdict_of(feature, value), corrections, uncertainty, near_limit)
    if setting.sources is None or feature.unit != Unit.MM:
        return judged
    budget = budget_for(
        element, feature, reading.method, reading.instrument_id, setting.conditions, setting.sources
    )
    if budget.gives_way_to(uncertainty):
        return replace(judged, budget=budget)
    expanded = budget.expanded_mm
    near_limit = is_near_a_limit(feature, value, expanded)
    return replace(
        judged,
        uncertainty=expanded,
        near_limit=near_limit,
        coverage=budget.coverage,
        budget=budget,
        is_by_budget=True,
        typed_uncertainty=uncertainty,
    )


def _corrections(
    reading: Reading, conditions: Conditions, element: Element, ruler: Ruler
) -> tuple[Correction, ...]:
    try:
        return corrections_for(reading.raw, reading.method, conditions, element, ruler.feature)
    except Refusal as refusal:
        if not ruler.inches:
            raise
        message = Phrase(
            "%(value)s cannot be the size over wires or balls in this thread.",
            value=ruler.worded(reading.raw),
        )
        if cause := unit_slip(element, ruler.feature, reading):
            message = Phrase("%(refusal)s %(cause)s", refusal=message, cause=cause)
        raise Refusal(message, field="readings", code=refusal.code) from None


def limits_in_force(limits: Limits, judged: Iterable[JudgedReading]) -> Limits:
    """One reading can widen another's limits, as a groove's symmetry does its width."""
    measured: dict[tuple[str, str], list[Decimal]] = {}
    for each in judged:
        measured.setdefault((each.reading.element, each.reading.feature), []).append(each.value)
    return widened(limits, measured)


def rejudged(in_force: Limits, judged: JudgedReading) -> JudgedReading:
    """A reading that was judged alone, placed in the zone that holds for its whole inspection."""
    _, feature = locate(in_force, judged.reading.element, judged.reading.feature)
    if not feature.widened_by:
        return judged
    near_limit = is_near_a_limit(feature, judged.value, judged.uncertainty)
    return replace(judged, verdict=verdict_of(feature, judged.value), near_limit=near_limit)


def element_named(limits: Limits, code: str) -> Element:
    element = limits.element(code)
    if not limits.elements:
        message = Phrase("This gauge has no limits to judge a reading by. Add them, or state its verdict.")
        raise Refusal(message, field="readings", code="no_limits")
    if element is None:
        message = Phrase(
            "This gauge has no element “%(code)s”. It has: %(known)s.",
            code=code[:40],
            known=listed(known.code_label for known in limits.elements),
        )
        raise Refusal(message, field="readings", code="unknown_element")
    return element


def locate(limits: Limits, code: str, name: str) -> tuple[Element, Feature]:
    """A blank `name` means the element's only main feature."""
    element = element_named(limits, code)
    main = [feature for feature in element.features if feature.main]
    feature = main[0] if not name and len(main) == 1 else element.feature(name)
    if feature is None:
        message = Phrase(
            "%(code)s has no feature “%(name)s”. It has: %(known)s.",
            code=element_name(element),
            name=name[:40],
            known=", ".join(known.name for known in element.features),
        )
        raise Refusal(message, field="readings", code="unknown_feature")
    return element, feature


def _refuse_unjudgeable(element: Element, feature: Feature) -> None:
    if not is_judgeable(feature):
        message = Phrase("%(code)s, %(feature)s has no limits to judge a reading by.")
        raise Refusal(
            message.filled(code=element_name(element), feature=feature.label),
            field="readings",
            code="no_limits",
        )
    if feature.unconfirmed:
        message = Phrase(
            "The limits of %(code)s, %(feature)s rest on an unconfirmed figure (%(symbols)s). "
            "A manager has to confirm it first.",
            code=element_name(element),
            feature=feature.label,
            symbols=", ".join(figure.symbol for figure in feature.unconfirmed),
        )
        raise Refusal(message, field="readings", code="unconfirmed")
