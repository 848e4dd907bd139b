"""Formulas are kept as the text that the user sees, so what is shown is what was computed."""

import re
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from functools import cache

from gaugetrack.common.phrases import Phrase
from standards.limits import Derivation, Feature, Figure, Notation, Span, Unit, Wears

STEP = Decimal("0.0001")

_TERM = re.compile(r"([+−]) ?(?:([0-9.]+)·)?(\w+)(?:/([0-9]+))?")
_ROUNDED = Phrase("Rounded to 0.1 µm.")
_SMALLEST = Phrase("Smallest new size")
_LARGEST = Phrase("Largest new size")
_WEAR_LIMIT = Phrase("Wear limit")


@dataclass(frozen=True)
class Zone:
    """The formulas of a feature's limits; an empty one is an open side."""

    low: str = ""
    high: str = ""
    wear: str = ""
    note: Phrase | None = None


def around(middle: str, half: str, wear: str = "") -> Zone:
    return Zone(f"{middle} − {half}", f"{middle} + {half}", wear)


def at_least(formula: str) -> Zone:
    return Zone(low=formula)


def at_most(formula: str) -> Zone:
    return Zone(high=formula)


@cache
def _terms(formula: str) -> tuple[tuple[Decimal, int, str], ...]:
    """Multiplier, divisor and symbol of each term in a sum such as `d2 + es − 2·Td2/3`."""
    text = formula if formula.startswith("−") else f"+{formula}"
    if _TERM.sub("", text).strip():
        raise ValueError(formula)
    return tuple(
        (Decimal(factor or 1) * (1 if sign == "+" else -1), int(divisor or 1), symbol)
        for sign, factor, symbol, divisor in _TERM.findall(text)
    )


class Sheet:
    """The figures that formulas may name. Lengths are summed in millimetres."""

    def __init__(self, *figures: Figure) -> None:
        self._values: dict[str, Decimal] = {}
        self._grounds: dict[str, tuple[Figure, ...]] = {}
        for figure in figures:
            self.add(figure)

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._values

    def __getitem__(self, symbol: str) -> Figure:
        return self._grounds[symbol][0]

    def add(self, figure: Figure | None, *rests_on: Figure) -> None:
        """`rests_on` are the figures that it was computed from or looked up by."""
        if figure is not None:
            self._values[figure.symbol] = figure.value / 1000 if figure.unit == Unit.UM else figure.value
            self._grounds[figure.symbol] = (figure, *rests_on)

    def copy(self) -> "Sheet":
        sheet = Sheet()
        sheet._values, sheet._grounds = dict(self._values), dict(self._grounds)
        return sheet

    def exact(self, formula: str) -> Decimal:
        total = Decimal(0)
        for factor, divisor, symbol in _terms(formula):
            total += factor * self._values[symbol] / divisor
        return total

    def value(self, formula: str) -> Decimal:
        return self.exact(formula).quantize(STEP, ROUND_HALF_UP)

    def inputs(self, formula: str) -> tuple[Figure, ...]:
        grounds = self._grounds
        return tuple({id(each): each for term in _terms(formula) for each in grounds[term[2]]}.values())

    def span(self, zone: Zone) -> Span:
        return Span(self.value(zone.low), self.value(zone.high))

    def feature(
        self,
        name: str,
        label: Phrase,
        zone: Zone,
        source: Phrase,
        *,
        main: bool = False,
        wears: Wears | None = None,
        notation: Notation = Notation.SYMMETRIC,
        workpiece: Span | None = None,
        unit: Unit = Unit.MM,
    ) -> Feature:
        limits = [
            self._derive(title, formula, source, zone.note, unit) if formula else None
            for title, formula in ((_SMALLEST, zone.low), (_LARGEST, zone.high), (_WEAR_LIMIT, zone.wear))
        ]
        low, high, wear = (None if limit is None else limit.result for limit in limits)
        derivations = tuple(limit for limit in limits if limit is not None)
        return Feature(name, label, low, high, wear, wears, main, unit, notation, workpiece, derivations)

    def _derive(
        self, title: Phrase, formula: str, source: Phrase, note: Phrase | None, unit: Unit
    ) -> Derivation:
        exact = self.exact(formula)
        result = exact.quantize(STEP, ROUND_HALF_UP) if unit == Unit.MM else exact
        note = note or (None if result == exact else _ROUNDED)
        return Derivation(title, formula, self.inputs(formula), result, source, note)
