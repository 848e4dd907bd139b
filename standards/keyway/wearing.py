"""The sizes that wear and decide a pass: the key's thickness b_k and a plug's diameter d_k."""

from decimal import Decimal

from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from standards import iso286
from standards.keyway.workpiece import END_OF_TABLE_2, Size
from standards.limits import Derivation, Feature, Figure, Notation, Unit, Wears
from standards.plain.tolerances import gauge_tolerances

TABLE_1 = Phrase("GOST 24109-80, table 1")
LARGEST = Phrase("Largest new size")
SMALLEST = Phrase("Smallest new size")
_WEAR_LIMIT = Phrase("Wear limit")
_QUARTERS = (Decimal("0.25"), Decimal("0.75"))
_TO_HALF = Phrase("As in annex 3, an offset ending in .25 or .75 µm is taken as .5.")

# New and worn d_k, by whether the grade is 6 to 8 and whether the size is over 180 mm.
_DIAMETER_FORMULAS = {
    (True, False): ("dmin − y", "dmin − 2y − H/2 − Z"),
    (False, False): ("dmin", "dmin − H/2 − Z"),
    (True, True): ("dmin − y + α", "dmin − 2y + 2α − H/2 − Z"),
    (False, True): ("dmin + α", "dmin + 2α − H/2 − Z"),
}


def thickness(width: Size) -> Feature:
    least = Figure("bmin", width.zone.span.low, Unit.MM, Phrase("The keyway's smallest width"))
    shift, tolerance, wear = _thickness_tolerances(width)
    inputs = (least, shift, tolerance, *width.zone.figures)
    largest = padded(least.value + (tolerance.value / 2 - shift.value) / 1000)
    worn = padded(least.value - wear.value / 1000)
    return _wearing(
        "b_k",
        Phrase("Key thickness b_k"),
        width,
        Derivation(LARGEST, "bmin − Z_b + H_b/2", inputs, largest, TABLE_1),
        Derivation(SMALLEST, "bmin − Z_b − H_b/2", inputs, padded(largest - tolerance.value / 1000), TABLE_1),
        Derivation(_WEAR_LIMIT, "bmin − y_b", (least, wear, *width.zone.figures), worn, TABLE_1),
    )


def diameter(bore: Size) -> Feature:
    least = Figure("dmin", bore.zone.span.low, Unit.MM, Phrase("The bore's smallest diameter"))
    plain = gauge_tolerances(bore.nominal, bore.field.grade)
    shift, tolerance = plain["Z"], plain["H"]
    is_fine, is_large = bore.field.grade <= 8, bore.nominal > 180
    new_formula, worn_formula = _DIAMETER_FORMULAS[is_fine, is_large]
    terms: list[Figure] = []
    new_um = Decimal(0)
    if is_fine:
        terms.append(Figure("y", plain["Y"].value, Unit.UM, plain["Y"].source))
        new_um -= plain["Y"].value
    if is_large:
        terms.append(plain["α"])
        new_um += plain["α"].value
    below_um = shift.value + tolerance.value / 2 - 2 * new_um
    rounding = _TO_HALF if below_um % 1 in _QUARTERS else None
    if rounding:
        below_um = below_um // 1 + Decimal("0.5")

    def limit(
        formula: str, title: Phrase, um: Decimal, *more: Figure, note: Phrase | None = None
    ) -> Derivation:
        inputs = (least, *terms, *more, *bore.zone.figures)
        return Derivation(title, formula, inputs, padded(least.value + um / 1000), TABLE_1, note)

    return _wearing(
        "d_k",
        Phrase("Plug diameter d_k"),
        bore,
        limit(new_formula, LARGEST, new_um),
        limit(f"{new_formula} − H", SMALLEST, new_um - tolerance.value, tolerance),
        limit(worn_formula, _WEAR_LIMIT, -below_um, tolerance, shift, note=rounding),
    )


def _thickness_tolerances(width: Size) -> tuple[Figure, Figure, Figure]:
    """Z_b, H_b and y_b. One rule gives both table 2 and the wider and coarser keyways of annex 3."""
    is_coarse = str(width.field) == "H11"
    grade = 5 if is_coarse else 4
    tolerance = iso286.standard_tolerance(width.nominal, grade).value
    if is_coarse or width.nominal > END_OF_TABLE_2:
        source = Phrase(
            "GOST 24109-80, annex 3, table 1, whose sizes give H_b = IT%(grade)s, Z_b = 1.5 H_b, y_b = 3 H_b",
            grade=grade,
        )
    else:
        source = Phrase("GOST 24109-80, table 2")
    return (
        Figure("Z_b", tolerance * 3 / 2, Unit.UM, source),
        Figure("H_b", tolerance, Unit.UM, source),
        Figure("y_b", tolerance * 3, Unit.UM, source),
    )


def _wearing(
    name: str, label: Phrase, size: Size, largest: Derivation, smallest: Derivation, worn: Derivation
) -> Feature:
    return Feature(
        name=name,
        label=label,
        new_min=smallest.result,
        new_max=largest.result,
        wear_limit=worn.result,
        wears=Wears.DOWN,
        notation=Notation.MINUS,
        workpiece=size.zone.span,
        derivations=(largest, smallest, worn),
    )
