"""A size that has moved against the direction of wear. Steel does not grow back, so one value is wrong."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import TypeAlias

from gaugetrack.common.phrases import Phrase
from inspection.judging.measured import most_worn
from inspection.judging.naming import element_name
from inspection.judging.readings import JudgedReading
from standards.inches import Ruler
from standards.limits import Element, Feature, Limits, Wears

# As a record stores them: for a key such as `GO/size`, the most worn value and its U.
StoredWorst: TypeAlias = Mapping[str, Sequence[str | None]]

# With no U stated, a method is taken to be just good enough for the zone.
_ZONES_PER_UNCERTAINTY = 3


def moves_against_wear(
    limits: Limits, before: StoredWorst, judged: Sequence[JudgedReading]
) -> Iterator[Phrase]:
    """The most worn values are compared, since the places measured may differ."""
    now = most_worn(limits, judged)
    for element in limits.elements:
        for feature in element.features:
            key = f"{element.code}/{feature.name}"
            if key not in now or key not in before:
                continue
            value, uncertainty = (None if text is None else Decimal(text) for text in before[key])
            assert value is not None
            regained = (now[key].value - value) * (1 if feature.wears == Wears.DOWN else -1)
            squares = (_or_assumed(each, feature) ** 2 for each in (uncertainty, now[key].trend_uncertainty))
            if regained > sum(squares, Decimal(0)).sqrt():
                yield _moved(element, Ruler.of(limits, feature), regained, value)


def _moved(element: Element, ruler: Ruler, regained: Decimal, before: Decimal) -> Phrase:
    if ruler.inches:
        amount, message = (
            ruler.amount(regained),
            Phrase(
                "%(code)s, %(feature)s has moved %(amount)s in against wear, from %(before)s. "
                "The uncertainty does not explain that: check the gauge's number and the instrument."
            ),
        )
    else:
        amount, message = (
            round(regained * 1000, 1),
            Phrase(
                "%(code)s, %(feature)s has moved %(amount)s µm against wear, from %(before)s. "
                "The uncertainty does not explain that: check the gauge's number and the instrument."
            ),
        )
    return message.filled(
        code=element_name(element), feature=ruler.feature.label, amount=amount, before=ruler.worded(before)
    )


def _or_assumed(uncertainty: Decimal | None, feature: Feature) -> Decimal:
    if uncertainty is not None or feature.new_min is None or feature.new_max is None:
        return uncertainty or Decimal(0)
    return (feature.new_max - feature.new_min) / _ZONES_PER_UNCERTAINTY
