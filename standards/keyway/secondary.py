"""The sizes that do not wear: a plug's height H_k, a prism's setting C, and the key's symmetry."""

from collections.abc import Iterator
from decimal import Decimal

from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from standards import iso286
from standards.iso286.grades import LARGEST_SIZE
from standards.iso286.sizes import FROM_THE_MARKING
from standards.keyway.joint import Joint
from standards.keyway.wearing import LARGEST, SMALLEST, TABLE_1
from standards.keyway.wording import Gauge
from standards.keyway.workpiece import Workpiece
from standards.limits import Derivation, Feature, Figure, Notation, UnclearDesignation, Unit

_TAPER_CLEARANCE = Decimal("0.2")
# The largest plugs stand over 500 mm. That step of ISO 286 ends at 630 mm.
_TALLEST = 630
_IT12_OVER_500 = Figure("IT12", Decimal(700), Unit.UM, Phrase("GOST 24109-80, annex 3, table 8"))


def secondary_features(workpiece: Workpiece, joint: Joint) -> Iterator[Feature | Phrase]:
    """Each feature whose figures are known, and notes on them."""
    if all(symbol in joint.figures for symbol in joint.depth_symbols):
        diameter = Figure("d", workpiece.diameter, Unit.MM, FROM_THE_MARKING)
        inputs = (diameter, *(joint.figures[symbol] for symbol in joint.depth_symbols))
        yield from _height(inputs) if workpiece.gauge == Gauge.PLUG else _setting(inputs)
    if tolerance := joint.figures.get("Ts"):
        yield _symmetry(tolerance)


def _height(inputs: tuple[Figure, ...]) -> Iterator[Feature | Phrase]:
    given = {figure.symbol: figure.value for figure in inputs}
    if "l1" in given:
        formula = "d + t2 − 0.2 − l1/100"
        height = given["d"] + given["t2"] - _TAPER_CLEARANCE - given["l1"] / 100
    else:
        formula, height = "d − t1 + h", given["d"] - given["t1"] + given["h"]
    tolerance = _tolerance("H_k", height)
    inputs += (tolerance,)
    largest = Derivation(LARGEST, formula, inputs, padded(height), TABLE_1)
    least = padded(height - tolerance.value / 1000)
    smallest = Derivation(SMALLEST, f"{formula} − IT12", inputs, least, TABLE_1)
    yield _fixed("H_k", Phrase("Height over the key H_k"), largest, smallest, Notation.MINUS)
    if height <= given["d"]:
        yield Phrase("H_k is no larger than the diameter, so the key would not stand out. Check l1.")


def _setting(inputs: tuple[Figure, ...]) -> Iterator[Feature | Phrase]:
    given = {figure.symbol: figure.value for figure in inputs}
    setting = given["d"] / 2 - given["t1"] + given["r"]
    if setting <= 0:
        yield Phrase("C is left out: the keyway reaches the shaft's axis, and C has no tolerance there.")
        return
    tolerance = _tolerance("C", setting)
    largest, smallest = (
        Derivation(
            title,
            f"d/2 − t1 + r {symbol} IT12/2",
            (*inputs, tolerance),
            padded(setting + sign * tolerance.value / 2000),
            TABLE_1,
        )
        for title, symbol, sign in ((LARGEST, "+", 1), (SMALLEST, "−", -1))
    )
    yield _fixed("C", Phrase("Entry depth size C"), largest, smallest, Notation.SYMMETRIC)


def _tolerance(name: str, size: Decimal) -> Figure:
    if not 0 < size <= _TALLEST:
        message = Phrase(
            "These figures make %(name)s %(size)s mm, which cannot be right. Check them.",
            name=name,
            size=size,
        )
        raise UnclearDesignation(message)
    return _IT12_OVER_500 if size > LARGEST_SIZE else iso286.standard_tolerance(size, 12)


def _fixed(
    name: str, label: Phrase, largest: Derivation, smallest: Derivation, notation: Notation
) -> Feature:
    return Feature(
        name,
        label,
        smallest.result,
        largest.result,
        main=False,
        notation=notation,
        derivations=(largest, smallest),
    )


def _symmetry(tolerance: Figure) -> Feature:
    note = Phrase("The tolerance is diametral: twice the offset of the key's middle plane.")
    largest = Derivation(
        Phrase("Largest deviation"), "Ts", (tolerance,), padded(tolerance.value), tolerance.source, note
    )
    label = Phrase("Symmetry of the key, diametral")
    return Feature("symmetry", label, None, largest.result, main=False, derivations=(largest,))
