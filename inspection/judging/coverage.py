"""What an inspection looked at, what it found wrong, and what it left unchecked."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from gaugetrack.common.phrases import Phrase
from gaugetrack.common.verdict import Verdict
from inspection.judging.checks import MUST_NOT_ENTER, JudgedCheck
from inspection.judging.naming import element_name
from inspection.judging.readings import JudgedReading
from standards.limits import CheckRole, Element, Feature, Limits
from standards.naming import listed

PITCH_DIAMETER = "pitch_diameter"


class Aspect(NamedTuple):
    """A feature of an element, or its trial by one check plug."""

    element: str
    feature: str = ""
    plug: str = ""


class Coverage(NamedTuple):
    """`faults` are for a later pass to look at again. Any pass looks for damage and for a ring's wear."""

    looked_at: frozenset[Aspect] = frozenset()
    faults: frozenset[Aspect] = frozenset()


def is_judgeable(feature: Feature) -> bool:
    """Not if it has no limits, or only a figure for reference."""
    return feature.new_min != feature.new_max


def aspects_of(limits: Limits) -> Iterator[Aspect]:
    for element in limits.elements:
        yield from (Aspect(element.code, plug=plug.code) for plug in element.check_plugs)
        yield from (Aspect(element.code, each.name) for each in element.features if is_judgeable(each))


def coverage_of(
    limits: Limits,
    readings: Sequence[JudgedReading],
    checks: Sequence[JudgedCheck],
    *,
    incoming: bool = False,
    turned_down: bool = False,
    certified: bool = False,
) -> Coverage:
    """`turned_down` is for a pass that a manager rejected. A certificate answers for the main features."""
    tried = {_of_check(each) for each in checks}
    fitted = {aspect.element for aspect in tried} - by_wear_plug_alone(limits, tried)
    looked_at = {*map(_of_reading, readings), *tried, *(Aspect(code, PITCH_DIAMETER) for code in fitted)}
    if certified:
        looked_at |= {
            Aspect(each.code, feature.name)
            for each in limits.elements
            for feature in each.features
            if feature.main
        }
    faults = [
        _of_reading(each)
        for each in readings
        if not each.verdict.passes
        or (incoming and each.verdict == Verdict.USABLE)
        or (turned_down and each.near_limit)
    ]
    faults += [
        _of_check(each) for each in checks if not each.verdict.passes and each.plug.role not in MUST_NOT_ENTER
    ]
    return Coverage(frozenset(looked_at), frozenset(faults))


def by_wear_plug_alone(limits: Limits, looked_at: Collection[Aspect]) -> frozenset[str]:
    """The rings of which nothing in `looked_at` shows that they are large enough."""
    return frozenset(
        element.code
        for element in limits.elements
        if Aspect(element.code, PITCH_DIAMETER) not in looked_at
        and any(aspect not in looked_at for aspect in plugs_that_must_enter(element))
    )


def plugs_that_must_enter(element: Element) -> list[Aspect]:
    return [
        Aspect(element.code, plug=plug.code) for plug in element.check_plugs if plug.role == CheckRole.ENTERS
    ]


def unchecked(limits: Limits, looked_at: Collection[Aspect]) -> list[Aspect]:
    """A ring whose pitch diameter was measured needs no check plugs."""
    tried = {aspect.element for aspect in looked_at if aspect.plug}
    return [
        aspect
        for aspect in aspects_of(limits)
        if aspect not in looked_at and (aspect.feature or aspect.element in tried)
    ]


def full_incoming(limits: Limits) -> frozenset[Aspect]:
    """What makes an inspection full, beyond the main features. A root's relief and a length are left out,
    and so is what cannot be judged until a figure is confirmed."""
    return frozenset(
        Aspect(element.code, feature.name)
        for element in limits.elements
        for feature in element.features
        if is_judgeable(feature) and not feature.unconfirmed and _decides_the_fit(feature)
    )


def _decides_the_fit(feature: Feature) -> bool:
    is_crest = feature.name in ("major", "minor") and None not in (feature.new_min, feature.new_max)
    return is_crest or feature.name in ("pitch_deviation", "flank_angle", "H_k", "C", "symmetry", "runout")


def aspects_worded(limits: Limits, aspects: Iterable[Aspect]) -> list[Phrase]:
    """One phrase for each element, in the order of the limits."""
    wanted, worded = set(aspects), []
    for element in limits.elements:
        names = [
            Phrase("check plug %(mark)s (%(plug)s)", mark=plug.mark, plug=plug.code)
            for plug in element.check_plugs
            if Aspect(element.code, plug=plug.code) in wanted
        ]
        names += [each.label for each in element.features if Aspect(element.code, each.name) in wanted]
        if names:
            worded.append(Phrase("%(code)s: %(names)s", code=element_name(element), names=listed(names)))
    return worded


def _of_reading(judged: JudgedReading) -> Aspect:
    return Aspect(judged.reading.element, judged.reading.feature)


def _of_check(judged: JudgedCheck) -> Aspect:
    return Aspect(judged.check.element, plug=judged.plug.code)
