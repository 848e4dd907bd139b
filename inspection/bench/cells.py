"""The cells of an open inspection: one for each place measured and each check plug tried. Pure Python."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, TypeAlias

from devices.items import Mode
from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import number_text, parse_number
from gaugetrack.common.phrases import Phrase
from inspection.judging.checks import Check, JudgedCheck, judge_check
from inspection.judging.coverage import Aspect
from inspection.judging.judge import Setting, element_named, judge
from inspection.judging.readings import JudgedReading, Reading
from inspection.methods.method import DIRECT, Method
from standards.inches import Ruler, length_text, parse_length
from standards.limits import Limits

Outcome: TypeAlias = JudgedReading | JudgedCheck | Refusal | None

ENTERS, DOES_NOT_ENTER = "+", "-"
_ORIGIN = ("instrument_id", "frame", "mode", "confirmed")


def group_key(element: str, feature: str) -> str:
    """Names the cells that share a method. An element's check plugs have no feature."""
    return f"{element}/{feature}"


@dataclass(frozen=True)
class Cell:
    """`text` is kept as typed, even if it is no number, so that nothing the user wrote is lost.

    A check plug's cell has a `plug` and no feature; `gauge` is the number of the plug in hand.
    The cursor passes over `optional` cells. With `inches`, a number without a unit is in inches.
    """

    element: str
    feature: str = ""
    plug: str = ""
    section: str = ""
    direction: str = ""
    optional: bool = False
    text: str = ""
    instrument_id: int | None = None
    frame: str = ""
    mode: str = ""
    mode_meant: bool = False
    confirmed: bool = False
    gauge: str = ""
    inches: bool = False

    @property
    def aspect(self) -> Aspect:
        return Aspect(self.element, self.feature, self.plug)

    @property
    def group(self) -> str:
        return group_key(self.element, self.feature)

    @property
    def mode_in_doubt(self) -> bool:
        return bool(self.mode) and not self.mode_meant

    @property
    def doubt(self) -> str:
        """Names what a confirmation would vouch for now."""
        return f"{self.mode if self.mode_in_doubt else 'value'} {self.text}"

    @classmethod
    def of_reading(cls, reading: Reading) -> "Cell":
        place = cls(reading.element, reading.feature, section=reading.section, direction=reading.direction)
        return place.holding(
            f"{reading.raw:f}", mode_meant=True, **{name: getattr(reading, name) for name in _ORIGIN}
        )

    @classmethod
    def of_check(cls, check: Check) -> "Cell":
        answer = ENTERS if check.enters else DOES_NOT_ENTER
        text = answer if check.turns is None else f"{check.turns:f}"
        return cls(check.element, plug=check.plug, text=text, gauge=check.gauge)

    def holding(self, text: str, **origin: Any) -> "Cell":
        place = (self.element, self.feature, self.plug, self.section, self.direction, self.optional)
        return Cell(*place, text, gauge=self.gauge, inches=self.inches, **origin)

    def receiving(self, value_mm: Decimal, **origin: Any) -> "Cell":
        return self.holding(length_text(value_mm) if self.inches else number_text(value_mm), **origin)

    def in_the_unit_of(self, limits: Limits) -> "Cell":
        """For a cell as it is planned, or copied from a record in millimetres."""
        element = limits.element(self.element)
        feature = element.feature(self.feature) if element else None
        if feature is None or not Ruler.of(limits, feature).inches:
            return self
        return replace(self, inches=True, text=self.text and length_text(Decimal(self.text)))

    def reading(self, methods: Mapping[str, Method]) -> Reading:
        if self.mode == Mode.RUN_OUT:
            raise Refusal(
                Phrase("The instrument sent a run-out, which is not a size. Switch it to live readings.")
            )
        if self.mode_in_doubt:
            message = Phrase(
                "This is not a live reading. The instrument's mode is: %(mode)s.", mode=Mode(self.mode).label
            )
            raise Refusal(message, code="not_live")
        return Reading(
            self.element,
            self.feature,
            (parse_length if self.inches else parse_number)(self.text, field="readings"),
            self.section,
            self.direction,
            method=methods.get(self.group, DIRECT),
            **{name: getattr(self, name) for name in _ORIGIN},
        )

    def check(self) -> Check:
        if self.text in (ENTERS, DOES_NOT_ENTER):
            return Check(self.element, self.plug, enters=self.text == ENTERS, gauge=self.gauge)
        try:
            return Check(self.element, self.plug, turns=parse_number(self.text), gauge=self.gauge)
        except Refusal:
            raise Refusal(
                Phrase("Type + if the plug enters, − if it does not, or the number of turns.")
            ) from None


def outcome_of(cell: Cell, limits: Limits, methods: Mapping[str, Method], setting: Setting) -> Outcome:
    """The cell's verdict, or why it has none. None if it is empty."""
    if not cell.text:
        return None
    try:
        if cell.plug:
            return judge_check(element_named(limits, cell.element), cell.check())
        setting.conditions.check()
        return judge(limits, cell.reading(methods), setting)
    except Refusal as refusal:
        return refusal


def next_empty(cells: Sequence[Cell], after: int = -1) -> int | None:
    """Onward, then back to any that were skipped. Optional cells count once their group is begun."""
    begun = {cell.group for cell in cells if cell.text}
    order = [*range(after + 1, len(cells)), *range(after)]
    wanted = (index for index in order if not cells[index].optional or cells[index].group in begun)
    return next((index for index in wanted if not cells[index].text), None)


def checked_index(cells: Sequence[Cell], index: int) -> int:
    if not 0 <= index < len(cells):
        raise Refusal(Phrase("This inspection has no such cell. Reload the page."))
    return index
