"""One row of a table, from the cells that somebody typed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import TypeAlias, TypeVar

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import number_text, parse_number
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text, comparable, tidy
from standards.limits import MM_PER_INCH, Unit, Wears
from standards.own_tables.spelling import spelling_of, without_sides

Cells: TypeAlias = Mapping[str, str]
_Meaning = TypeVar("_Meaning")

PITCH_DIAMETER = "pitch_diameter"
# The sizes by which a plug shrinks and a ring grows.
DIAMETERS = frozenset({"size", PITCH_DIAMETER, "major", "minor"})
CODES = {"ПР": "GO", "НЕ": "NOGO", "К-ПР": "K-GO", "К-НЕ": "K-NOGO", "К-И": "K-WEAR"}
UNITS = {
    Unit.MM: r"mm|мм|millimet\w+|миллиметр\w*",
    Unit.INCH: r"in|inch(?:es)?|дюйм\w*|[\"″”]",
    Unit.UM: r"[uµμ]m|мкм",
    Unit.ARCMIN: r"arcmin|угл\.? ?мин\w*|мин|['′]",
}

_FEATURES = {
    "size": r"|size|diameter|размер|диаметр|исполнительный размер",
    PITCH_DIAMETER: (
        r"(?:pitch|effective)[ _-]?dia(?:meter)?|pd|d2|d ?ср|ср(?:\.|едний)? ?диам(?:етр)?|средний"
    ),
    "major": r"major(?:[ _-]?dia(?:meter)?)?|нар(?:\.|ужный)? ?диам(?:етр)?|наружный",
    "minor": r"minor(?:[ _-]?dia(?:meter)?)?|вн(?:\.|утр\.|утренний)? ?диам(?:етр)?|внутренний",
}
_DIRECTIONS = {
    "": "",
    Wears.DOWN.value: r"down(?:wards?)?|smaller|вниз|уменьш\w*|в минус|↓",
    Wears.UP.value: r"up(?:wards?)?|larger|вверх|увелич\w*|в плюс|↑",
    "none": r"none|no|нет|не изнашивается",
}
_ANSWERS = {"": "", "yes": r"yes|y|true|1|да|\+|истина", "no": r"no|n|false|0|нет|ложь"}
_PER_INCH = re.compile(r"(?i)(.+?) ?(?:tpi|ниток|нитки|нит\.?)(?: на дюйм)?")


@dataclass(frozen=True)
class TableRow:
    """Limits are in `unit`, the pitch in millimetres and the angle in degrees.

    `wears` and `main` are empty where the table is silent. A row with `deviations` has no limits of its own.
    """

    marking: str
    element: str = ""
    feature: str = ""
    new_min: Decimal | None = None
    new_max: Decimal | None = None
    wear_limit: Decimal | None = None
    source: str = ""
    wears: str = ""
    unit: Unit = Unit.MM
    main: str = ""
    pitch: Decimal | None = None
    angle: Decimal | None = None
    deviations: str = ""

    @property
    def cells(self) -> dict[str, str]:
        """As it is stored and exported; `read_row` gives the same row back."""
        cells = {name: _spelt(getattr(self, name)) for name in COLUMNS}
        if self.pitch and self.unit != Unit.MM:
            cells["pitch"] += " mm"
        return cells | ({"unit": ""} if self.deviations else {})

    def converted(self, value: Decimal | None) -> Decimal | None:
        """A length in millimetres. An angle stays as it is."""
        factor = {Unit.INCH: MM_PER_INCH, Unit.UM: Decimal("0.001")}.get(self.unit, 1)
        return None if value is None else value * factor


COLUMNS = tuple(field.name for field in fields(TableRow))
_LIMITS = ("new_min", "new_max", "wear_limit")


def read_row(typed: Cells) -> TableRow:
    cells = {name: tidy(typed.get(name, "")) for name in COLUMNS}
    cells = {name: text if text.strip("-–—−") else "" for name, text in cells.items()}
    written = checked_text(cells["marking"], field="marking", limit=200)
    marking = without_sides(written)
    if not spelling_of(marking).key.partition(" ")[0]:
        raise Refusal(Phrase("Give the gauge's marking."), field="marking")
    source = checked_text(cells["source"], field="source", limit=300)
    if not source:
        raise Refusal(Phrase("Name the source: the document and its table or page."), field="source")
    if cells["deviations"]:
        if any(cells[name] for name in _LIMITS):
            message = Phrase("Give either the gauge's limits or the workpiece's deviations, not both.")
            raise Refusal(message, field="deviations")
        deviations = checked_text(cells["deviations"], field="deviations", limit=150)
        return TableRow(marking, source=source, deviations=deviations)
    unit = _chosen(cells["unit"] or Unit.MM, UNITS, "unit")
    low, high, worn = (parse_number(cells[name], field=name) if cells[name] else None for name in _LIMITS)
    feature = checked_text(cells["feature"], field="feature", limit=40)
    row = TableRow(
        marking=marking,
        element=_element(cells["element"], spelling_of(written).codes),
        feature=_meant(feature, _FEATURES) or feature,
        new_min=low,
        new_max=high,
        wear_limit=worn,
        source=source,
        wears=_chosen(cells["wears"], _DIRECTIONS, "wears"),
        unit=unit,
        main=_chosen(cells["main"], _ANSWERS, "main"),
        pitch=_pitch(cells["pitch"], unit),
        angle=parse_number(cells["angle"].rstrip("°"), field="angle") if cells["angle"] else None,
    )
    _check_zone(row)
    _check_wear(row)
    _check_thread(row)
    return row


def _spelt(value: Decimal | str | None) -> str:
    return f"{value:f}" if isinstance(value, Decimal) else str(value or "")


def _meant(text: str, meanings: Mapping[_Meaning, str]) -> _Meaning | None:
    plain = text.lower().rstrip(".")
    return next((name for name, pattern in meanings.items() if re.fullmatch(pattern, plain)), None)


def _chosen(text: str, meanings: Mapping[_Meaning, str], field: str) -> _Meaning:
    if (meant := _meant(text, meanings)) is None:
        known = ", ".join(str(name) for name in meanings if name)
        message = Phrase(
            "“%(text)s” was not understood. Write one of: %(known)s.", text=text[:40], known=known
        )
        raise Refusal(message, field=field)
    return meant


def _element(text: str, marked: tuple[str, ...]) -> str:
    read = spelling_of(checked_text(text, field="element", limit=20))
    named = read.codes if not read.key else ()
    if len(named) > 1 or not (text or len(marked) == 1):
        raise Refusal(Phrase("Name one element in each row, for example GO."), field="element")
    if named and marked and named[0] not in marked:
        raise Refusal(Phrase("The marking names another element than this row."), field="element")
    code = named[0] if named else (text.upper() or marked[0])
    if re.search(r"[\s,;/+|]", code) or not comparable(code):
        raise Refusal(Phrase("An element's code is one word, such as GO or STEP-1."), field="element")
    return CODES.get(code, code)


def _pitch(text: str, unit: Unit) -> Decimal | None:
    if not text:
        return None
    per_inch, millimetres = _PER_INCH.fullmatch(text), re.fullmatch(r"(.+?) ?(?:mm|мм)", text)
    written = per_inch or millimetres
    number = parse_number(written[1] if written else text, field="pitch")
    is_doubtful = unit != Unit.MM and not written and (unit != Unit.INCH or number >= 1)
    if number <= 0 or is_doubtful:
        raise Refusal(Phrase("Write the pitch like 1.814 mm or 14 TPI."), field="pitch")
    if per_inch:
        return Decimal(number_text(round(MM_PER_INCH / number, 9), 0))
    return number if written or unit == Unit.MM else round(number * MM_PER_INCH, 9).normalize()


def _check_zone(row: TableRow) -> None:
    low, high = row.new_min, row.new_max
    if low is None or high is None:
        if row.main != "no" or low == high or row.wear_limit is not None:
            message = Phrase("Give both limits of a new gauge. Only a feature that is not main may lack one.")
            raise Refusal(message, field="new_min" if low is None else "new_max")
    elif low >= high:
        message = Phrase(
            "The limits are out of order: the smallest, %(low)s, must be below the largest, %(high)s.",
            low=low,
            high=high,
        )
        raise Refusal(message, field="new_min")
    if row.feature in DIAMETERS and row.unit == Unit.ARCMIN:
        raise Refusal(Phrase("A size or a diameter cannot be an angle."), field="unit")
    for name in _LIMITS:
        size = row.converted(getattr(row, name))
        if size is None:
            continue
        parse_number(f"{size:f}", field=name)
        if size <= 0 and row.feature in DIAMETERS:
            raise Refusal(Phrase("Give the size itself, above zero, and not its deviation."), field=name)


def _check_wear(row: TableRow) -> None:
    low, high, worn = row.new_min, row.new_max, row.wear_limit
    if low is None or high is None or worn is None:
        return
    if low < worn < high:
        raise Refusal(Phrase("The wear limit lies inside the new zone."), field="wear_limit")
    if row.wears not in ("", side_of_wear(row)):
        raise Refusal(
            Phrase("The wear limit is on the wrong side for this direction of wear."), field="wears"
        )
    # A slipped digit here would pass any worn gauge.
    if row.feature in DIAMETERS and (row.converted(max(low - worn, worn - high)) or 0) > 1:
        message = Phrase("The wear limit is over 1 mm from the new zone. Has a digit slipped?")
        raise Refusal(message, field="wear_limit")


def side_of_wear(row: TableRow) -> Wears | None:
    """What the row itself says of the direction, in words or by its wear limit."""
    if row.wear_limit is not None and row.new_min is not None:
        return Wears.DOWN if row.wear_limit <= row.new_min else Wears.UP
    return Wears(row.wears) if row.wears in tuple(Wears) else None


def _check_thread(row: TableRow) -> None:
    if (row.pitch is None) != (row.angle is None):
        message = Phrase("Measuring over wires needs both the pitch and the thread's angle.")
        raise Refusal(message, field="angle" if row.pitch else "pitch")
    if row.angle is not None and not 10 <= row.angle <= 120:
        message = Phrase("Give the thread's whole angle in degrees, such as 55 or 60.")
        raise Refusal(message, field="angle")
    size = row.converted(row.new_min)
    if row.pitch and size and row.feature == PITCH_DIAMETER and row.pitch * 2 > size:
        raise Refusal(Phrase("Write the pitch like 1.814 mm or 14 TPI."), field="pitch")
