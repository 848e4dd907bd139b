"""The shapes that every standard produces: a set of elements, their features, and each limit's origin."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import StrEnum
from typing import TypeAlias

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

# Figures that a laboratory has checked against its own copy of a standard, by `Figure.unconfirmed_key`.
Confirmations: TypeAlias = Mapping[str, Decimal]


class DesignationError(Refusal):
    """A marking that cannot be read, or that its standard does not cover."""

    def __init__(self, message: Phrase, *, code: str = "bad_designation") -> None:
        super().__init__(message, field="designation", code=code)


class Unit(StrEnum):
    MM = "mm"
    UM = "um"
    ARCMIN = "arcmin"


class Wears(StrEnum):
    DOWN = "down"
    UP = "up"


class Notation(StrEnum):
    """How a drawing writes the new zone."""

    MINUS = "minus"  # 25.005 −0.004
    PLUS = "plus"  # 24.995 +0.004
    SYMMETRIC = "symmetric"  # 25.003 ±0.002


@dataclass(frozen=True)
class Figure:
    """One input of a formula.

    `unconfirmed_key` is set while nobody has checked the figure against the printed standard. It names
    the table cell, such as `iso286/v/24-30`, so one confirmation serves every gauge that uses the cell.
    """

    symbol: str
    value: Decimal
    unit: Unit
    source: Phrase
    unconfirmed_key: str = ""

    def settled_by(self, confirmations: Confirmations) -> "Figure":
        """The laboratory's own value in place of an unconfirmed one, if it has given one."""
        if not self.unconfirmed_key or self.unconfirmed_key not in confirmations:
            return self
        source = Phrase("%(source)s; confirmed by the laboratory", source=self.source)
        return replace(self, value=confirmations[self.unconfirmed_key], source=source, unconfirmed_key="")


@dataclass(frozen=True)
class Derivation:
    """How one figure of a feature was obtained. `inputs` includes what the other inputs rest on."""

    title: Phrase
    formula: str
    inputs: tuple[Figure, ...]
    result: Decimal
    source: Phrase
    note: Phrase | None = None


@dataclass(frozen=True)
class Span:
    low: Decimal
    high: Decimal


@dataclass(frozen=True)
class Feature:
    """One measurable size. A zone open on one side has None there; a pass needs every `main` feature."""

    name: str
    label: Phrase
    new_min: Decimal | None
    new_max: Decimal | None
    wear_limit: Decimal | None = None
    wears: Wears | None = None
    main: bool = True
    unit: Unit = Unit.MM
    notation: Notation = Notation.SYMMETRIC
    workpiece: Span | None = None
    derivations: tuple[Derivation, ...] = ()

    @property
    def unconfirmed(self) -> tuple[Figure, ...]:
        inputs = (figure for derivation in self.derivations for figure in derivation.inputs)
        return _distinct(figure for figure in inputs if figure.unconfirmed_key)


@dataclass(frozen=True)
class Element:
    """One working part of a gauge, such as the GO end of a plug.

    A gauge registered without a choice of elements gets the `default` ones. `aliases` are other
    spellings of the code, such as ПР for GO.
    """

    code: str
    label: Phrase
    features: tuple[Feature, ...]
    default: bool = True
    aliases: tuple[str, ...] = ()

    def feature(self, name: str) -> Feature | None:
        return next((feature for feature in self.features if feature.name == name), None)


@dataclass(frozen=True)
class Limits:
    """Every gauge element that a designation defines.

    `marked_elements` holds the codes that the typed marking singled out, as ПР does in `25H7 ПР`.
    """

    designation: str
    family: str
    standard: str
    elements: tuple[Element, ...]
    marked_elements: tuple[str, ...] = ()
    notes: tuple[Phrase, ...] = ()

    @property
    def unconfirmed(self) -> tuple[Figure, ...]:
        features = (feature for element in self.elements for feature in element.features)
        return _distinct(figure for feature in features for figure in feature.unconfirmed)

    @property
    def usual_codes(self) -> tuple[str, ...]:
        """The elements of a gauge with this marking, unless its owner says otherwise."""
        return self.marked_elements or tuple(element.code for element in self.elements if element.default)

    def element(self, code: str) -> Element | None:
        """Find an element by its code, or by an alias that no other element shares."""
        wanted = code.strip().upper()
        found = [element for element in self.elements if element.code.upper() == wanted] or [
            element for element in self.elements if wanted in (alias.upper() for alias in element.aliases)
        ]
        return found[0] if len(found) == 1 else None


def _distinct(figures: Iterable[Figure]) -> tuple[Figure, ...]:
    return tuple({figure.unconfirmed_key: figure for figure in figures}.values())
