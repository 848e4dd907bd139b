"""A gauge's risk: what its like led one to expect, narrowed by its own readings. Pure Python."""

import math
from typing import NamedTuple

from gaugetrack.common.risk import RiskCurve
from inspection.schedule.belief import Belief, Finding, blend
from inspection.schedule.history import History
from inspection.schedule.learning import Prior
from inspection.schedule.lessons import finding_of, load_share
from inspection.schedule.tracks import Stretch, Track, places_of, tracks_of

# A gauge's pace drifts by this variance over an allowance, and now and then it changes outright.
_DRIFT = 0.004
_NEW_JOB, _NEW_JOB_VARIANCE = 0.02, 1.5
# Readings that show no wear are evidence once they span this long.
_TELLING_DAYS = 180
# A second feature counts once it shows wear, or has used this much of its allowance.
_WELL_WORN = 0.5
_LEAST_ROOM = 0.005
_LONGEST_LOG_LIFE = math.log(365_000)


class Wear(NamedTuple):
    """`source` is "readings" or the prior's. `used` is the share of the allowance, if it was measured."""

    curve: RiskCurve
    source: str
    used: float | None


def wear_of(history: History, prior: Prior) -> Wear | None:
    """For a gauge whose last visit is a pass. None with no evidence at all."""
    places = places_of(history, prior.gaugings_a_day)
    tracks = tracks_of(history, places)
    if not tracks:
        return _unmeasured(history, places, prior)
    lead, *others = tracks
    # What the workplace teaches is the pace of the leading feature. The others wear more slowly.
    found = [
        _measured(lead, prior, places[-1]),
        *(
            _measured(each, prior._replace(variance=Prior().variance), places[-1])
            for each in others
            if each.whole.shows_wear or (each.has_allowance and each.points[-1].wear > _WELL_WORN)
        ),
    ]
    return min(filter(None, found), key=lambda each: each.curve.start + each.curve.days, default=None)


def _unmeasured(history: History, places: list[float], prior: Prior) -> Wear | None:
    """Check plugs and stated verdicts tell only that the gauge has lasted so far."""
    if not prior.source:
        return None
    start = next(place for place, visit in zip(places, history.visits, strict=True) if visit.passed)
    life = math.exp(min(prior.mean, _LONGEST_LOG_LIFE))
    curve = RiskCurve(start, life, math.sqrt(prior.variance), 0, life)
    return Wear(_having_passed(curve, places[-1]), prior.source, None)


def _measured(track: Track, prior: Prior, passed_at: float) -> Wear | None:
    stretches = track.stretches()
    is_telling = track.whole.days >= _TELLING_DAYS or any(each.shows_wear for each in stretches)
    if not is_telling and not prior.source:
        return None
    belief = Belief(prior.mean, prior.variance)
    for stretch in stretches:
        belief = _narrowed(belief, stretch, prior)
    last = track.points[-1]
    room = max(_LEAST_ROOM, 1 - last.wear)
    life = math.exp(min(belief.mean, _LONGEST_LOG_LIFE))
    days_an_allowance = life * math.exp(prior.running_in * min(1, max(0, last.wear)))
    days = room * days_an_allowance
    # The risk matters at about half the time that is left.
    variance = belief.variance + _DRIFT * room + prior.unevenness * load_share(days / 2)
    curve = RiskCurve(last.place, days, math.sqrt(variance), track.error * days_an_allowance, life)
    used = last.wear if track.has_allowance or track.whole.shows_wear else 0
    return Wear(_having_passed(curve, passed_at), "readings" if is_telling else prior.source, used)


def _narrowed(belief: Belief, stretch: Stretch, prior: Prior) -> Belief:
    """By one stretch of readings, brought to the pace of a whole life."""
    load = prior.unevenness * load_share(stretch.days)
    found, shift = finding_of(stretch), prior.running_in * stretch.stage
    finding = Finding(found.low - shift, None if found.high is None else found.high - shift, found.variance)
    usual = belief.widened(_DRIFT * max(0, stretch.gain))
    changed = usual.widened(_NEW_JOB_VARIANCE)
    return blend([(1.0, usual.given(finding, load)), (_NEW_JOB, changed.given(finding, load))])


def _having_passed(curve: RiskCurve, place: float) -> RiskCurve:
    """Rounded, so that what is stored gives the same dates."""
    start, days, spread, blur, life, _ = curve
    curve = RiskCurve(round(start, 2), *(float(f"{each:.5g}") for each in (days, spread, blur, life)))
    if place <= start:
        return curve
    return curve._replace(ruled_out=min(curve.after(place - curve.start), 1 - 1e-9))
