"""The cells of an open inspection: one for each place at which the gauge is measured. Pure Python."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from decimal import Decimal
from typing import Any

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import parse_number
from gaugetrack.common.phrases import Phrase
from inspection.judging.assessment import judge
from inspection.judging.readings import JudgedReading, Reading
from standards.limits import Limits


@dataclass(frozen=True)
class Cell:
    """`text` is kept as typed, even if it is no number, so that nothing the user wrote is lost."""

    element: str
    feature: str
    section: str = ""
    direction: str = ""
    text: str = ""
    instrument: str = ""
    frame: str = ""
    mode: str = ""
    confirmed: bool = False

    @classmethod
    def of(cls, reading: Reading) -> "Cell":
        fields = asdict(reading)
        return cls(text=f"{fields.pop('raw'):f}", **fields)

    def holding(self, text: str, **origin: Any) -> "Cell":
        return replace(Cell(self.element, self.feature, self.section, self.direction), text=text, **origin)

    def reading(self) -> Reading:
        fields = asdict(self)
        return Reading(raw=parse_number(fields.pop("text"), field="readings"), **fields)


def outcome_of(cell: Cell, limits: Limits, reach_mm: Decimal) -> JudgedReading | Refusal | None:
    """The cell's verdict, or why it has none. None if it is empty."""
    if not cell.text:
        return None
    try:
        return judge(limits, cell.reading(), reach_mm=reach_mm)
    except Refusal as refusal:
        return refusal


def next_empty(cells: Sequence[Cell], after: int) -> int | None:
    """Onward first, then back to any that were skipped."""
    order = [*range(after + 1, len(cells)), *range(after)]
    return next((index for index in order if not cells[index].text), None)


def checked_index(cells: Sequence[Cell], index: int) -> int:
    if not 0 <= index < len(cells):
        raise Refusal(Phrase("This inspection has no such cell. Reload the page."))
    return index
