"""Service lives: how long a gauge lasted, and what to expect of the next one. Pure Python."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from statistics import geometric_mean

from inspection.schedule.history import History, Visit

# Enough to even out chance, and few enough to follow a change of work.
LIVES_CONSULTED = 5
# A gauge first seen nearly worn out says little of a whole life.
_MOST_WEAR_AT_START = Decimal("0.75")


@dataclass(frozen=True)
class Life:
    """`days` run from `started_on` to the crossing of the limit, which was found on `ended_on`."""

    started_on: date
    ended_on: date
    days: int
    wear_at_start: Decimal = Decimal(0)
    element: str = ""


def life_of(history: History) -> Life | None:
    """None unless the gauge passed, and was found worn out on a later day after its last pass."""
    passes = [index for index, visit in enumerate(history.visits) if visit.passed]
    if not passes:
        return None
    first, last = history.visits[passes[0]], history.visits[passes[-1]]
    worn = next((visit for visit in history.visits[passes[-1] :] if visit.worn_out), None)
    if worn is None or worn.day == first.day:
        return None
    issued_on = history.first_issued_on
    started_on = issued_on if issued_on and first.day < issued_on < worn.day else first.day
    good_on = max(started_on, last.day)
    share, element = _crossing(history, last, worn)
    days = (good_on - started_on).days + round(share * (worn.day - good_on).days)
    return Life(started_on, worn.day, max(1, days), first.wear_used, element)


def typical_days(lives: Sequence[Life]) -> int:
    """Of a whole wear allowance. Lives scatter by a factor, so their mean is the geometric one."""
    whole = (life.days / float(1 - min(life.wear_at_start, _MOST_WEAR_AT_START)) for life in lives)
    return round(geometric_mean(whole))


def _crossing(history: History, good: Visit, worn: Visit) -> tuple[Decimal, str]:
    """How far from one visit to the other the first limit was crossed, and by which element."""
    crossings = []
    for key, path in history.paths.items():
        if key in good.worst and key in worn.worst:
            before, after = path.room(good.worst[key].value), path.room(worn.worst[key].value)
            if after < 0 <= before:
                crossings.append((before / (before - after), path.element))
    # A check plug gives no number, so the middle is the best guess.
    return min(crossings, default=(Decimal("0.5"), ""))
