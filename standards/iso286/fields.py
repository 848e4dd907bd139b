"""Tolerance fields such as H7 and f7: from letter and grade to the two deviations."""

from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.iso286.grades import standard_tolerance, table_source, tolerance_to_grade_18
from standards.limits import Confirmations, DesignationError, Figure, Span, UnclearDesignation, Unit
from standards.tables import SizeRow, SizeTable, read_rows

_SHAFTS = SizeTable(read_rows("standards.iso286", "shaft_deviations_um.csv"))
_J_FIELDS = SizeTable(read_rows("standards.iso286", "j_deviations_um.csv"))

_CLEARANCE_LETTERS = frozenset(["a", "b", "c", "cd", "d", "e", "ef", "f", "fg", "g", "h"])
_UNCONFIRMED_LETTERS = frozenset(["cd", "ef", "fg", "v", "y", "za", "zb", "zc"])
_UNCONFIRMED_TO_3_MM = frozenset(["j7", "j8", "J8"])


@dataclass(frozen=True)
class Field:
    """Capital letters are a hole's field, small ones a shaft's."""

    letters: str
    grade: int

    @classmethod
    def read(cls, letters: str, grade: str) -> "Field":
        letters = "JS" if letters == "Js" else letters  # The spelling of older GOST editions.
        known = letters.lower() in ("j", "js") or _SHAFTS.extent(letters.lower())
        if not letters.isascii() or not known:
            message = Phrase(
                "“%(letters)s” is not a tolerance letter of ISO 286. Type it in Latin: "
                "capital for a hole (H7), small for a shaft (h7).",
                letters=letters,
            )
            raise UnclearDesignation(message)
        if not (letters.isupper() or letters.islower()):
            message = Phrase(
                "“%(letters)s” mixes capital and small letters. "
                "Is it %(hole)s (a hole) or %(shaft)s (a shaft)?",
                letters=letters,
                hole=letters.upper(),
                shaft=letters.lower(),
            )
            raise UnclearDesignation(message)
        if grade.startswith("0") or len(grade) > 2:
            raise UnclearDesignation(Phrase("Grade %(grade)s is not among grades 1 to 17.", grade=grade))
        return cls(letters, int(grade))

    @property
    def is_hole(self) -> bool:
        return self.letters.isupper()

    def __str__(self) -> str:
        return f"{self.letters}{self.grade}"


@dataclass(frozen=True)
class Zone:
    """A workpiece's tolerance zone, with the figures that it rests on."""

    nominal: Decimal
    upper_um: Decimal
    lower_um: Decimal
    figures: tuple[Figure, ...]

    @property
    def span(self) -> Span:
        return Span(self.nominal + self.lower_um / 1000, self.nominal + self.upper_um / 1000)


def field_zone(nominal: Decimal, field: Field, confirmations: Confirmations) -> Zone:
    return _zone(nominal, field, standard_tolerance(nominal, field.grade), confirmations)


def unrounded_zone(nominal: Decimal, field: Field, confirmations: Confirmations) -> Zone:
    """To grade 18, and with js and JS at exactly half of the tolerance."""
    tolerance = tolerance_to_grade_18(nominal, field.grade)
    if field.letters.lower() == "js":
        return _symmetric_zone(nominal, field, tolerance, rounded=False)
    return _zone(nominal, field, tolerance, confirmations)


def _zone(nominal: Decimal, field: Field, tolerance: Figure, confirmations: Confirmations) -> Zone:
    letters = field.letters.lower()
    if letters == "js":
        return _symmetric_zone(nominal, field, tolerance, rounded=True)
    if letters == "j":
        tabulated = _j_deviation(nominal, field).settled_by(confirmations)
        figures: tuple[Figure, ...] = (tabulated,)
    else:
        tabulated = _shaft_deviation(nominal, field).settled_by(confirmations)
        rule = _hole_deviation if field.is_hole else _own_deviation
        figures = rule(nominal, field, tabulated)
    deviation = figures[-1].value
    is_upper = (letters in _CLEARANCE_LETTERS) != field.is_hole
    upper = deviation if is_upper else deviation + tolerance.value
    return Zone(nominal, upper, upper - tolerance.value, (tolerance, *figures))


def _symmetric_zone(nominal: Decimal, field: Field, tolerance: Figure, *, rounded: bool) -> Zone:
    half = tolerance.value / 2
    source = Phrase("Half of the tolerance")
    if rounded and 7 <= field.grade <= 11 and tolerance.value % 2:
        half = (tolerance.value - 1) / 2
        source = Phrase("Half of the tolerance; in grades 7 to 11 an odd one is first lowered by 1 µm")
    upper = Figure("ES" if field.is_hole else "es", half, Unit.UM, source)
    return Zone(nominal, half, -half, (tolerance, upper))


def _j_deviation(nominal: Decimal, field: Field) -> Figure:
    column = "j6" if str(field) == "j5" else str(field)  # The two share a column.
    row = _row_with(_J_FIELDS, column, nominal, field)
    unconfirmed = row.over >= 400 or (row.up_to <= 3 and column in _UNCONFIRMED_TO_3_MM)
    symbol = f"ES({column})" if field.is_hole else f"ei({column})"
    return _cell(symbol, row, column, unconfirmed=unconfirmed)


def _shaft_deviation(nominal: Decimal, field: Field) -> Figure:
    letters = field.letters.lower()
    if letters in ("a", "b") and nominal < 1:
        raise DesignationError(Phrase("Field %(field)s is not used for sizes under 1 mm.", field=str(field)))
    row = _row_with(_SHAFTS, letters, nominal, field)
    symbol = f"es({letters})" if letters in _CLEARANCE_LETTERS else f"ei({letters})"
    return _cell(symbol, row, letters, unconfirmed=letters in _UNCONFIRMED_LETTERS)


def _own_deviation(nominal: Decimal, field: Field, tabulated: Figure) -> tuple[Figure, ...]:
    if field.letters == "k" and not 4 <= field.grade <= 7:
        return (Figure("ei", Decimal(0), Unit.UM, Phrase("ISO 286: k is zero outside grades 4 to 7")),)
    return (tabulated,)


def _hole_deviation(nominal: Decimal, field: Field, shaft: Figure) -> tuple[Figure, ...]:
    """A hole's fundamental deviation, last, after the figures that give it."""
    letters, grade = field.letters, field.grade
    if letters.lower() in _CLEARANCE_LETTERS:
        return shaft, Figure("EI", -shaft.value, Unit.UM, Phrase.verbatim("EI = −es"))
    if nominal > 3:
        if letters == "K" and grade > 8:
            raise _outside(field, Decimal(0), Decimal(3))
        if letters == "N" and grade > 8:
            return (Figure("ES", Decimal(0), Unit.UM, Phrase("ISO 286: N is zero above grade 8")),)
        if str(field) == "M6" and 250 < nominal <= 315:
            source = Phrase("ISO 286: the special case of M6 over 250 up to 315 mm")
            return (Figure("ES", Decimal(-9), Unit.UM, source),)
        if 3 <= grade <= (8 if letters in ("K", "M", "N") else 7):
            finer = standard_tolerance(nominal, grade - 1)
            step = standard_tolerance(nominal, grade).value - finer.value
            formula = Phrase.verbatim(f"ES = −ei + IT{grade} − IT{grade - 1}")
            return finer, shaft, Figure("ES", step - shaft.value, Unit.UM, formula)
    return shaft, Figure("ES", -shaft.value, Unit.UM, Phrase.verbatim("ES = −ei"))


def _row_with(table: SizeTable, column: str, nominal: Decimal, field: Field) -> SizeRow:
    row = table.row(nominal)
    if column in row.cells:
        return row
    if extent := table.extent(column):
        raise _outside(field, *extent)
    raise DesignationError(Phrase("ISO 286 has no field %(field)s.", field=str(field)))


def _outside(field: Field, over: Decimal, up_to: Decimal) -> DesignationError:
    message = Phrase(
        "Field %(field)s exists only for sizes over %(over)s up to %(up_to)s mm.",
        field=str(field),
        over=over,
        up_to=up_to,
    )
    return DesignationError(message)


def _cell(symbol: str, row: SizeRow, column: str, *, unconfirmed: bool) -> Figure:
    key = f"iso286/{column}/{row.key}" if unconfirmed else ""
    return Figure(symbol, row.cells[column], Unit.UM, table_source(row), key)
