"""What to expect of a gauge before its own readings: from the fleet, then from its workplace. Pure Python.

A workplace is a marking in a shop. Every variance here is that of the logarithm of a life.
"""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from inspection.schedule.belief import Belief, blend
from inspection.schedule.lessons import Lesson

# The latest lessons only, so that the model follows the plant and costs the same in one of any size.
FLEET_LESSONS = 200
WORKPLACE_LESSONS = 16
# With fewer gauges that show wear, the fleet says nothing of a marking that it has not seen.
_GAUGES_OF_A_FLEET = 3

# Where learning starts, and how many lessons each figure is worth. Alone they move no date.
_ANY_LIFE, _ANY_LIFE_WORTH = Belief(math.log(1500), 1.5), 1
_RUNNING_IN, _UNEVENNESS, _PAIRS_WORTH = 0.1, 0.15, 8
_WITHIN, _WITHIN_WORTH = 0.06, 4
_LEAST_BETWEEN, _LEAST_UNEVENNESS = 0.1, 0.01

# A workplace drifts. Now and then its work changes outright, or one of its gauges lies idle.
_DRIFT_A_DAY = 0.005 / 365
_NEW_WORK, _NEW_WORK_VARIANCE = 0.01, 1.0
_IDLE, _IDLE_VARIANCE = 0.05, 9.0
_SHORTEST, _LONGEST = math.log(5), math.log(36_500)


class Tally(NamedTuple):
    """One lesson's part in the fleet's figures, or the sum of many. The last five are its `Changes`."""

    wearing: float = 0
    weight: float = 0
    total: float = 0
    squares: float = 0
    pairs: float = 0
    slowing: float = 0
    stages: float = 0
    scatter: float = 0
    exposure: float = 0


class Prior(NamedTuple):
    """A gauge's expected life, and how its pace may change.

    `source` is "workplace", "fleet", or blank if no wear has been seen in either.
    `running_in` is how much faster than on average a new gauge wears, and `unevenness` the load's variance.
    """

    mean: float = _ANY_LIFE.mean
    variance: float = _ANY_LIFE.variance
    running_in: float = _RUNNING_IN
    unevenness: float = _UNEVENNESS
    source: str = ""
    gaugings_a_day: float | None = None
    others_at_workplace: int = 0


def prior_of(fleet: Tally, workplace: Sequence[Lesson]) -> Prior:
    """`workplace` holds the lessons of the other gauges there, oldest first."""
    is_fleet = fleet.wearing >= _GAUGES_OF_A_FLEET
    anywhere = _life_in(fleet) if is_fleet else _ANY_LIFE
    within = _variance_within(workplace)
    belief = Belief(anywhere.mean, max(_LEAST_BETWEEN, anywhere.variance - _WITHIN))
    for before, lesson in zip([*workplace[:1], *workplace], workplace, strict=False):
        belief = _taught(belief.widened(_DRIFT_A_DAY * (lesson.day - before.day).days), lesson, within)
    scatter = fleet.scatter - fleet.slowing**2 / (fleet.pairs + _PAIRS_WORTH)
    counted = [lesson.gaugings_a_day for lesson in workplace if lesson.gaugings_a_day]
    return Prior(
        mean=belief.mean,
        variance=belief.variance + within,
        running_in=(fleet.slowing + _RUNNING_IN * _PAIRS_WORTH) / (fleet.stages + _PAIRS_WORTH),
        unevenness=max(
            _LEAST_UNEVENNESS, (scatter + _UNEVENNESS * _PAIRS_WORTH) / (fleet.exposure + _PAIRS_WORTH)
        ),
        source="workplace" if any(each.shows_wear for each in workplace) else "fleet" if is_fleet else "",
        gaugings_a_day=fmean(counted) if counted else None,
        others_at_workplace=len(workplace),
    )


def tally_of(lesson: Lesson, fleet: Tally, others_at_workplace: int) -> Tally:
    """Bounds count as the life that the fleet now expects within them, so a sum is all that is needed."""
    before = _life_in(fleet)
    _, after = before.given(lesson.finding)
    life = min(_LONGEST, max(_SHORTEST, after.mean))
    # A few days without wear say next to nothing, and a busy workplace is still only one.
    weight = min(1, 3 * (1 - after.variance / before.variance)) / (1 + others_at_workplace)
    squares = weight * (life * life + after.variance)
    return Tally(int(lesson.shows_wear), weight, weight * life, squares, *lesson.changes)


def _life_in(fleet: Tally) -> Belief:
    weight = fleet.weight + _ANY_LIFE_WORTH
    mean = (fleet.total + _ANY_LIFE_WORTH * _ANY_LIFE.mean) / weight
    squares = fleet.squares + _ANY_LIFE_WORTH * (_ANY_LIFE.mean**2 + _ANY_LIFE.variance)
    return Belief(mean, squares / weight - mean * mean)


def _variance_within(workplace: Sequence[Lesson]) -> float:
    measured = [each.finding for each in workplace if each.finding.low == each.finding.high]
    if len(measured) < 2:
        return _WITHIN
    mean = fmean(each.low for each in measured)
    scatter = max(0, sum((each.low - mean) ** 2 - each.variance for each in measured))
    return (scatter + _WITHIN * _WITHIN_WORTH) / (len(measured) - 1 + _WITHIN_WORTH)


def _taught(belief: Belief, lesson: Lesson, within: float) -> Belief:
    finding = lesson.finding
    explanations = [(1.0, belief.given(finding, within))]
    # Only wear that was seen speaks of new work: spares on a shelf must not hide the gauge that is in use.
    if lesson.shows_wear:
        explanations.append((_NEW_WORK, belief.widened(_NEW_WORK_VARIANCE).given(finding, within)))
    if finding.low > belief.mean:
        explanations.append((_IDLE, belief.given(finding, _IDLE_VARIANCE)))
    return blend(explanations)
