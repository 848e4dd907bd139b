"""What one gauge's life teaches the others, whether it wore out, was withdrawn or goes on. Pure Python."""

import math
from datetime import date
from typing import NamedTuple

from inspection.schedule.belief import Finding
from inspection.schedule.forecast import gaugings_axis
from inspection.schedule.history import History
from inspection.schedule.tracks import Stretch, Track, calendar_places, places_of, tells, tracks_of

# A load is taken to hold for about this long.
_DAYS_OF_A_LOAD = 120
_MANY_READINGS = 6
# Readings without wear put only a soft bound on a life.
_SOFT = 0.25
# One change of job, or one slipped digit, must not rule what the fleet learns of changes of pace.
_LARGEST_CHANGE = 1.5
# Only this much of the variance that U stands for shows as scatter between readings.
_OF_U = 0.8


class Changes(NamedTuple):
    """Sums over pairs of successive stretches, from which the fleet learns running in and unevenness."""

    pairs: float = 0
    slowing: float = 0
    stages: float = 0
    scatter: float = 0
    exposure: float = 0


class Lesson(NamedTuple):
    """`day` is that of the last inspection."""

    day: date
    finding: Finding
    gaugings_a_day: float | None = None
    changes: Changes = Changes()

    @property
    def shows_wear(self) -> bool:
        return self.finding.high is not None


def lesson_of(history: History) -> Lesson | None:
    """None until a gauge that passed has been seen again after some use."""
    places = calendar_places(history)
    seen = [(place, visit) for place, visit in zip(places, history.visits, strict=True) if tells(visit)]
    passes = [place for place, visit in seen if visit.passed]
    if not passes or seen[-1][0] <= passes[0]:
        return None
    worn = next((place for place, visit in seen if visit.worn_out and place >= passes[-1]), None)
    lead = next(iter(tracks_of(history, places)), None)
    if (
        lead
        and lead.whole.days > 0
        and (worn is None or (lead.whole.shows_wear and lead.points[-1].wear > 1))
    ):
        finding = finding_of(lead.whole)
    else:
        # Check plugs and stated verdicts: it lasted to its last pass, and not to its failure.
        low = math.log(max(1, passes[-1] - passes[0]))
        finding = Finding(low, None if worn is None else math.log(max(1, worn - passes[0])), 0)
    axis = gaugings_axis(history)
    if axis:
        lead = next(iter(tracks_of(history, places_of(history, None))), None)
    return Lesson(seen[-1][1].day, finding, axis.gaugings_a_day if axis else None, _changes(lead))


def speaks_for_itself(history: History, lesson: Lesson | None) -> bool:
    """Whether the gauge's own readings outweigh any news of other gauges, so that it need not ask for it."""
    measured_on = {visit.day for visit in history.visits if visit.worst}
    return lesson is not None and lesson.shows_wear and len(measured_on) >= _MANY_READINGS


def finding_of(stretch: Stretch) -> Finding:
    if stretch.shows_wear:
        return Finding(stretch.log_life, stretch.log_life, stretch.noise)
    return Finding(math.log(stretch.days / (max(0, stretch.gain) + stretch.error)), None, _SOFT)


def load_share(days: float) -> float:
    """How much of the load's variance is left in its mean over this many days."""
    return _DAYS_OF_A_LOAD / (_DAYS_OF_A_LOAD + days)


def _changes(track: Track | None) -> Changes:
    pairs = []
    for one, later in track.pairs() if track else ():
        steady = later.days * one.gain / one.days
        change = math.log(steady / max(later.gain, later.error))
        change = max(-_LARGEST_CHANGE, min(_LARGEST_CHANGE, change))
        # The reading between the two errs in both, and in opposite senses.
        noise = one.noise + later.error**2 * (1 / steady**2 + 1 / (steady * one.gain))
        exposure = load_share(one.days) + load_share(later.days)
        pairs.append(Changes(1, change, later.stage - one.stage, change**2 - _OF_U * noise, exposure))
    return Changes(*map(sum, zip(*pairs, strict=True)))
