"""Features that are a stated size with the whole tolerance on one side, as American standards give them."""

from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from standards.limits import MM_PER_INCH, Derivation, Feature, Figure, Notation, Unit

_MM_PER = {Unit.INCH: MM_PER_INCH, Unit.MM: Decimal(1), Unit.UM: Decimal("0.001")}
# The share of the tolerance at the lower and at the upper limit, and how a formula writes it.
_SIDES = {
    Notation.PLUS: ((Decimal(0), ""), (Decimal(1), " + {}")),
    Notation.MINUS: ((Decimal(-1), " − {}"), (Decimal(0), "")),
    Notation.SYMMETRIC: ((Decimal("-0.5"), " − {}/2"), (Decimal("0.5"), " + {}/2")),
}
_TITLES = (Phrase("Smallest new size"), Phrase("Largest new size"))


@dataclass(frozen=True)
class Size:
    """`value` is in `unit`. `inputs` are all the figures that it rests on."""

    formula: str
    value: Decimal
    inputs: tuple[Figure, ...]
    unit: Unit = Unit.INCH
    note: Phrase | None = None

    @classmethod
    def of(cls, figure: Figure, *rests_on: Figure) -> "Size":
        return cls(figure.symbol, figure.value, (figure, *rests_on), figure.unit)

    @property
    def mm(self) -> Decimal:
        return padded(self.value * _MM_PER[self.unit], 0)


def toleranced(
    name: str, label: Phrase, size: Size, tolerance: Figure, side: Notation, source: Phrase
) -> Feature:
    low, high = (
        Derivation(
            title,
            size.formula + term.format(tolerance.symbol),
            (*size.inputs, tolerance) if share else size.inputs,
            padded(size.mm + share * Size.of(tolerance).mm, 0),
            source,
            size.note,
        )
        for title, (share, term) in zip(_TITLES, _SIDES[side], strict=True)
    )
    return Feature(name, label, low.result, high.result, notation=side, derivations=(low, high))
