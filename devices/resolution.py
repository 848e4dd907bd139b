"""Telling a whole number from one that lost a character, by the numbers that the instrument sent before.

No frame has a checksum, and `+024.998` is as good a frame as `+024.9968`.
"""

import re
from dataclasses import dataclass, field
from decimal import Decimal
from string import digits

from devices.items import Fault, Item, Unit
from devices.protocols.base import Protocol

_NEARBY_MM = Decimal(1)  # Readings this close are probably of one gauge.
_MOST_SOURCES = 200  # Noise can make up channels without end.
_PARTS = re.compile(r" *(?P<sign>[+-]?) *(?P<whole>\d*)\.?(?P<decimals>\d*) *")


@dataclass(frozen=True)
class Spelling:
    """A number as an instrument wrote it."""

    sign: str
    whole: str
    decimals: str
    width: int

    @classmethod
    def of(cls, number: str) -> "Spelling":
        if not (parts := _PARTS.fullmatch(number)):
            raise ValueError(f"No protocol spells a number as {number!r}.")
        return cls(parts["sign"], parts["whole"], parts["decimals"], len(number))

    @property
    def value(self) -> Decimal:
        return Decimal(f"{self.sign}{self.whole}.{self.decimals}")

    @property
    def step(self) -> Decimal:
        return Decimal(1).scaleb(-len(self.decimals))

    @property
    def layout(self) -> tuple[int, int]:
        """Losing any one character changes it."""
        return self.width, len(self.decimals)


def source_of(item: Item) -> str:
    """Each channel has a resolution of its own in each unit."""
    return f"{item.channel}/{item.unit}"


def are_alike(number: str, other: str) -> bool:
    return Spelling.of(number).layout == Spelling.of(other).layout


@dataclass
class Resolutions:
    """By source: the last number that was taken, and the last one turned down since then."""

    protocol: Protocol
    taken: dict[str, str] = field(default_factory=dict)
    doubted: dict[str, str] = field(default_factory=dict)

    def checked(self, item: Item) -> Item:
        """`item`, or an error in its place. Repeating a frame never changes a known resolution."""
        if item.error:
            return item
        source = source_of(item)
        fault = self._fault_of(item, source)
        self.doubted.pop(source, None)
        remembered = self.doubted if fault else self.taken
        remembered[source] = item.number
        if len(remembered) > _MOST_SOURCES:
            del remembered[next(iter(remembered))]
        return item.failed(fault) if fault else item

    def changes(self) -> dict[str, str]:
        """The sources whose latest number departs from their resolution, each with that number."""
        return {
            source: number
            for source, number in self.doubted.items()
            if source in self.taken and self._departs(Spelling.of(number), Spelling.of(self.taken[source]))
        }

    def accept(self, source: str) -> None:
        self.taken[source] = self.doubted.pop(source)

    def _fault_of(self, item: Item, source: str) -> Fault | None:
        doubted = self.doubted.get(source)
        if source not in self.taken:
            is_seconded = doubted is not None and are_alike(item.number, doubted)
            return None if item.is_whole or is_seconded else Fault.FIRST_READING
        new, last = Spelling.of(item.number), Spelling.of(self.taken[source])
        if self._departs(new, last):
            return Fault.RESOLUTION
        if item.is_whole or self.protocol.pads_number or _is_repeat(new, doubted):
            return None
        return Fault.LEADING_DIGIT if _seems_beheaded(new, last, item.unit or Unit.MM) else None

    def _departs(self, new: Spelling, last: Spelling) -> bool:
        if self.protocol.pads_number:
            return new.layout != last.layout
        has_leading_zero = len(last.whole) > 1 and last.whole.startswith("0")
        return (
            new.step != last.step
            or (has_leading_zero and len(new.whole) != len(last.whole))
            or (last.sign == "+" and not new.sign and new.value != 0)
        )


def _is_repeat(new: Spelling, doubted: str | None) -> bool:
    if doubted is None:
        return False
    before = Spelling.of(doubted)
    return (new.sign, new.whole, new.step) == (before.sign, before.whole, before.step)


def _seems_beheaded(new: Spelling, last: Spelling, unit: Unit) -> bool:
    """Without padding, a lost minus or leading digit leaves a sound number. Only its neighbour betrays it."""
    mended = [
        Decimal(f"{new.sign}{new.whole[:at]}{digit}{new.whole[at:]}.{new.decimals}")
        for at in range(len(new.whole) + 1)
        for digit in digits
    ]
    if not new.sign:
        mended.append(-new.value)
    gap = min(abs(value - last.value) for value in mended)
    return gap < abs(new.value - last.value) and unit.to_mm(gap) < _NEARBY_MM
