"""Works out one kind of gauge for one workpiece. Sums are in µm from the nominal size, as the tables are."""

from collections.abc import Mapping
from decimal import ROUND_CEILING, ROUND_DOWN, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal

from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, Derivation, Element, Feature, Figure, Notation, Shape, Unit, Wears
from standards.plain import tolerances
from standards.plain.kinds import FOR_HOLES, FOR_SHAFTS, Kind, Role, Terms
from standards.plain.workpiece import Workpiece

_HALF = Decimal("0.5")
_SIZE = Phrase("Size")
_LARGEST = Phrase("Largest new size")
_SMALLEST = Phrase("Smallest new size")
_WEAR_LIMIT = Phrase("Wear limit")
_TO_HALF = Phrase("Rounded to 0.5 µm; a tie goes toward the inside of the workpiece's zone.")
_TO_EVEN = Phrase("In grades 15 to 17 the offset is rounded to 1 µm; a tie goes to the even number.")
_CUT = Phrase("In grades 15 to 17 half the gauge's tolerance is cut to a whole micrometre.")


def gauge_set(workpiece: Workpiece, confirmations: Confirmations) -> tuple[Element, ...]:
    zone = workpiece.zone
    span = zone.span
    tabulated = tolerances.gauge_tolerances(zone.nominal, workpiece.grade)
    figures = {
        **tabulated,
        "Hp": tabulated["Hp"].settled_by(confirmations),
        "Dmin": Figure("Dmin", span.low, Unit.MM, Phrase("The workpiece's smallest size")),
        "Dmax": Figure("Dmax", span.high, Unit.MM, Phrase("The workpiece's largest size")),
    }
    return tuple(
        Element(
            kind.code,
            kind.label,
            (_size(kind, workpiece, figures),),
            kind.role != Role.CHECK,
            kind.aliases,
            Shape.SNAP if kind.wears == Wears.UP else Shape.PLUG,
        )
        for kind in (FOR_HOLES if workpiece.is_hole else FOR_SHAFTS)
    )


def _size(kind: Kind, workpiece: Workpiece, figures: Mapping[str, Figure]) -> Feature:
    zone = workpiece.zone
    source = _source(kind, workpiece)
    base = figures[kind.base]
    base_um = zone.lower_um if kind.base == "Dmin" else zone.upper_um
    tolerance = figures[kind.tolerance]

    def inputs(terms: Terms, *more: Figure) -> tuple[Figure, ...]:
        return (base, *(figures[symbol] for _, symbol in terms), *more, *zone.figures)

    def length(offset_um: Decimal) -> Decimal:
        return padded(zone.nominal + offset_um / 1000)

    # A drawing gives the size with the most metal: a plug's largest, a snap's smallest.
    sign = -1 if kind.wears == Wears.UP else +1
    drawn_um, rounding = _drawn(
        kind, workpiece.grade, base_um, _sum(kind.shift, figures), sign * tolerance.value / 2
    )
    drawn, other = length(drawn_um), length(drawn_um - sign * tolerance.value)
    formula = _formula(kind.base, (*kind.shift, (sign, f"{kind.tolerance}/2")))
    other_formula = _formula(f"({formula})", ((-sign, kind.tolerance),))
    titles = (_LARGEST, _SMALLEST) if sign > 0 else (_SMALLEST, _LARGEST)
    new_inputs = inputs(kind.shift, tolerance)
    derivations = [
        Derivation(titles[0], formula, new_inputs, drawn, source, rounding),
        Derivation(titles[1], other_formula, new_inputs, other, source, rounding),
    ]
    worn = length(base_um + _sum(kind.wear, figures)) if kind.wear else None
    if worn is not None:
        derivations.append(
            Derivation(_WEAR_LIMIT, _formula(kind.base, kind.wear), inputs(kind.wear), worn, source)
        )
    return Feature(
        name="size",
        label=_SIZE,
        new_min=min(drawn, other),
        new_max=max(drawn, other),
        wear_limit=worn,
        wears=kind.wears,
        notation=Notation.MINUS if sign > 0 else Notation.PLUS,
        workpiece=zone.span,
        derivations=tuple(derivations),
    )


def _drawn(
    kind: Kind, grade: int, base: Decimal, shift: Decimal, half: Decimal
) -> tuple[Decimal, Phrase | None]:
    """The drawing size's offset, and the rounding rule if it changed anything."""
    exact = base + shift + half
    if grade < 15 or kind.role == Role.CHECK:
        if kind.base == "Dmin":
            rounded = (exact * 2 + _HALF).to_integral_value(ROUND_FLOOR) / 2
        else:
            rounded = (exact * 2 - _HALF).to_integral_value(ROUND_CEILING) / 2
        rule = _TO_HALF
    elif kind.role == Role.GO:
        rounded, rule = base + (shift + half).to_integral_value(ROUND_HALF_EVEN), _TO_EVEN
    else:
        rounded, rule = base + shift + half.to_integral_value(ROUND_DOWN), _CUT
    return rounded, None if rounded == exact else rule


def _source(kind: Kind, workpiece: Workpiece) -> Phrase:
    if kind.role == Role.CHECK:
        return Phrase("The formulas of GOST 24853-81")
    if workpiece.field is None:
        return tolerances.FORMULAS
    finer = tolerances.field_sharing_go(workpiece) if kind.role == Role.GO else None
    return tolerances.printed_in(finer or str(workpiece.field))


def _sum(terms: Terms, figures: Mapping[str, Figure]) -> Decimal:
    return sum((sign * figures[symbol].value for sign, symbol in terms), Decimal(0))


def _formula(start: str, terms: Terms) -> str:
    return start + "".join(f" {'+' if sign > 0 else '−'} {symbol}" for sign, symbol in terms)
