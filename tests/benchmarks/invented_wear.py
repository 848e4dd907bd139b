"""Invented workplaces, and how their gauges truly wear. Nothing here knows the product's model."""

import math
import random
from bisect import bisect_left
from dataclasses import dataclass
from itertools import accumulate

DAYS = 7 * 365
# Wear is followed this far, so that every gauge has a day on which it crosses the limit or is past caring.
_FOLLOWED = DAYS + 1


@dataclass(frozen=True)
class Conditions:
    """Wear is `(work / life) ** power`. The load is drawn anew every two to six months."""

    median: float
    power: float = 1
    load_sigma: float = 0
    between: float = 0.7
    within: float = 0.25
    noise: float = 0.04
    idle_share: float = 0
    has_readings: bool = True


def even(median, **others):
    return Conditions(median, **others)


def uneven(median, **others):
    return Conditions(median, **{"power": 0.7, "load_sigma": 0.5, **others})


class Workplace:
    """It has the same loads and the same succession of gauges, whichever schedule is tried on it."""

    def __init__(self, conditions, seed):
        self.conditions, self._seed = conditions, seed
        draw = random.Random(seed)
        self._median = draw.lognormvariate(math.log(conditions.median), conditions.between)
        loads, sigma = [], conditions.load_sigma
        while len(loads) < _FOLLOWED:
            load = 0 if draw.random() < conditions.idle_share else draw.lognormvariate(-(sigma**2) / 2, sigma)
            loads += [load] * draw.randint(60, 180)
        self._work = [0, *accumulate(loads)]

    def life(self, serial):
        draw = random.Random(f"{self._seed} {serial}")
        return draw.lognormvariate(math.log(self._median), self.conditions.within)

    def wear(self, life, installed, day):
        return ((self._work[day] - self._work[installed]) / life) ** self.conditions.power

    def worn_on(self, life, installed):
        return bisect_left(self._work, self._work[installed] + life)

    def error(self, serial, day):
        """Of a reading, in allowances."""
        return random.Random(f"{self._seed} {serial} {day}").gauss(0, self.conditions.noise)
