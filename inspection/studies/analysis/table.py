"""A study's trials, and the check that every appraiser has tried every part equally often."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice, product
from typing import NamedTuple

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import natural_order

MOST_TRIALS = 3000
_MOST_NAMED = 20


class Trial(NamedTuple):
    """A decision's value is 1 for accept and 0 for reject. None is an empty cell."""

    part: str
    appraiser: str
    trial: str
    value: Decimal | None


@dataclass(frozen=True)
class Table:
    parts: list[str]
    appraisers: list[str]
    trials: list[str]
    cells: dict[tuple[str, str], list[Decimal]]  # By part and appraiser, in the order of `trials`.

    @property
    def values(self) -> list[Decimal]:
        return [value for cell in self.cells.values() for value in cell]

    def by(self, appraiser: str) -> list[list[Decimal]]:
        return [self.cells[part, appraiser] for part in self.parts]


def balanced(trials: Sequence[Trial]) -> Table:
    found: dict[tuple[str, str, str], Decimal] = {}
    for part, appraiser, trial, value in trials:
        if value is not None:
            if (part, appraiser, trial) in found:
                twice = Phrase("The table gives a cell twice: %(cell)s.", cell=_name(part, appraiser, trial))
                raise Refusal(twice, code="repeated_cell")
            found[part, appraiser, trial] = value
    if not found:
        raise Refusal(Phrase("The table holds no results."), code="empty")
    parts = _in_order(each.part for each in trials)
    appraisers = _in_order(each.appraiser for each in trials)
    rounds = _in_order(each.trial for each in trials)
    if count := len(parts) * len(appraisers) * len(rounds) - len(found):
        missing = (key for key in product(parts, appraisers, rounds) if key not in found)
        names = [str(_name(*key)) for key in islice(missing, _MOST_NAMED)] + ["…"] * (count > _MOST_NAMED)
        message = Phrase(
            "The table is incomplete. Missing cells (%(count)s): %(cells)s.",
            count=count,
            cells="; ".join(names),
        )
        raise Refusal(message, code="incomplete")
    cells = {
        (part, who): [found[part, who, trial] for trial in rounds] for part in parts for who in appraisers
    }
    return Table(parts, appraisers, rounds, cells)


def _in_order(names: Iterable[str]) -> list[str]:
    return sorted(dict.fromkeys(names), key=natural_order)


def _name(part: str, appraiser: str, trial: str) -> Phrase:
    if not part:
        return Phrase("trial %(trial)s", trial=trial)
    if not appraiser:
        return Phrase("part %(part)s, trial %(trial)s", part=part, trial=trial)
    return Phrase("part %(part)s, appraiser %(who)s, trial %(trial)s", part=part, who=appraiser, trial=trial)
