"""The model run over a laboratory's history, knowing on each day only what was known then. Pure Python."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import replace
from datetime import date
from itertools import islice
from typing import NamedTuple

from gaugetrack.common.risk import RiskCurve
from inspection.schedule.history import History
from inspection.schedule.learning import FLEET_LESSONS, WORKPLACE_LESSONS, Prior, Tally, prior_of, tally_of
from inspection.schedule.lessons import Lesson, lesson_of, speaks_for_itself
from inspection.schedule.tracks import tells
from inspection.schedule.wear import wear_of


class Stated(NamedTuple):
    """The risk on the day of an inspection of the `life`-th gauge, and what the inspection found."""

    life: int
    day: date
    risk: float
    worn: bool


class Memory:
    """What `knowledge` keeps in the database, for inspections that come in the order of their dates."""

    def __init__(self) -> None:
        self._lessons: defaultdict[Hashable, dict[Hashable, Lesson]] = defaultdict(dict)
        self._tallies: dict[Hashable, Tally] = {}
        self._priors: dict[Hashable, Prior] = {}
        self._fleet = Tally()

    def learn(self, gauge: Hashable, workplace: Hashable, history: History) -> Prior:
        """Take in a gauge's history so far. Returns what the other gauges say of it."""
        place = self._lessons[workplace, history.element]
        place.pop(gauge, None)
        self._forget(gauge)
        others = list(islice(reversed(place.values()), WORKPLACE_LESSONS))[::-1]
        fleet = self._fleet if history.wears_like_the_fleet else Tally()
        if lesson := lesson_of(history):
            place[gauge] = lesson
            if history.wears_like_the_fleet:
                self._remember(gauge, tally_of(lesson, fleet, len(others)))
        if gauge not in self._priors or not speaks_for_itself(history, lesson):
            self._priors[gauge] = prior_of(fleet, others)
        return self._priors[gauge]

    def _remember(self, gauge: Hashable, tally: Tally) -> None:
        self._tallies[gauge] = tally
        self._fleet = Tally(*(whole + part for whole, part in zip(self._fleet, tally, strict=True)))
        if len(self._tallies) > FLEET_LESSONS:
            self._forget(next(iter(self._tallies)))

    def _forget(self, gauge: Hashable) -> None:
        if tally := self._tallies.pop(gauge, None):
            self._fleet = Tally(*(whole - part for whole, part in zip(self._fleet, tally, strict=True)))


def replay(lives: Iterable[tuple[Hashable, History]]) -> list[Stated]:
    """From each life's workplace and history. An inspection before which no risk was stated is left out.

    Gaugings counted after a pass are not replayed: the risk is the one that the pass itself gave.
    """
    lives = list(lives)
    visits = sorted(
        (visit.day, life, index)
        for life, (_, history) in enumerate(lives)
        for index, visit in enumerate(history.visits)
    )
    memory, stated = Memory(), []
    curves: dict[int, RiskCurve] = {}
    for day, life, index in visits:
        workplace, history = lives[life]
        visit = history.visits[index]
        if (curve := curves.pop(life, None)) and tells(visit) and day > history.visits[index - 1].day:
            stated.append(Stated(life, day, curve.on(day), visit.worn_out))
        known = _as_known(history, index)
        prior = memory.learn(life, workplace, known)
        if visit.passed and (wear := wear_of(known, prior)):
            curves[life] = wear.curve
    return stated


def _as_known(history: History, index: int) -> History:
    """After one visit, and up to the eve of the next."""
    issued_on, following = history.first_issued_on, history.visits[index + 1 : index + 2]
    if issued_on and following and issued_on >= following[0].day:
        issued_on = None
    return replace(
        history, visits=history.visits[: index + 1], returns=(), first_issued_on=issued_on, issued_on=None
    )
