"""The hub or shaft that a keyway gauge's marking describes: its diameter and its keyway's width."""

import re
from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards import iso286
from standards.iso286 import Field, Zone
from standards.iso286.sizes import check_remainder, check_size_exists
from standards.keyway.wording import Gauge
from standards.limits import (
    Confirmations,
    DesignationError,
    IncompleteDesignation,
    Question,
    UnclearDesignation,
)
from standards.marking.numbers import NUMBER, read_length
from standards.marking.text import latin

# The fields of annex 3, which reaches 100 mm. Table 2 holds for any other that is as fine, to 50 mm.
KEYWAY_FIELDS = ("H9", "JS9", "N9", "P9", "D10", "H11")
END_OF_TABLE_2 = 50
_WIDEST = 100
_OTHER_WIDTH_GRADES = range(6, 11)
_BORE_GRADES = range(6, 18)
_COARSEST_SEAT = 8

_SIZE = (
    rf"(?:([dDbB]) ?)?({NUMBER})"
    r"(?: ?-? ?([^\W\d_]{1,2}) ?([0-9]+)( ?\([^()]*\)| ?[+±][0-9.]+(?= |$))?)?"
)
_ONE_SIZE = re.compile(_SIZE)
_TWO_SIZES = re.compile(rf"{_SIZE}(?:[ ,;/×-]+| ?x ?){_SIZE}")


@dataclass(frozen=True)
class Size:
    nominal: Decimal
    field: Field
    zone: Zone

    def __str__(self) -> str:
        return f"{self.nominal:f}{self.field}"


@dataclass(frozen=True)
class Workpiece:
    """Only a hub has a `bore`: the tolerance of a shaft's diameter has no bearing on its prism."""

    gauge: Gauge
    diameter: Decimal
    bore: Size | None
    width: Size


@dataclass(frozen=True)
class _TypedSize:
    label: str
    nominal: Decimal
    field: Field | None
    deviations: str

    @classmethod
    def read(cls, groups: tuple[str, ...]) -> "_TypedSize":
        label, number, letters, grade, deviations = groups
        field = Field.read(letters, grade) if letters else None
        return cls(label.lower(), read_length(number), field, deviations)

    @property
    def is_keyway(self) -> bool:
        return self.label != "d" and str(self.field) in KEYWAY_FIELDS

    def toleranced(self, field: Field, confirmations: Confirmations) -> Size:
        size = Size(self.nominal, field, iso286.field_zone(self.nominal, field, confirmations))
        check_remainder(str(size), size.zone, self.deviations)
        check_size_exists(str(size), size.zone)
        return size


def read_workpiece(text: str, named: Gauge | None, confirmations: Confirmations) -> Workpiece:
    diameter, typed_width = _diameter_and_width(latin(text), named)
    iso286.check_size(diameter.nominal)
    gauge = _gauge(named, diameter.field)
    width = _width(typed_width, confirmations)
    if gauge == Gauge.PLUG:
        return Workpiece(gauge, diameter.nominal, _bore(diameter, confirmations), width)
    if diameter.field:
        diameter.toleranced(diameter.field, confirmations)  # A faulty field may mean a mistyped diameter.
    return Workpiece(gauge, diameter.nominal, None, width)


def read_joint_sizes(text: str, named: Gauge | None) -> tuple[Gauge, Decimal, Decimal | None]:
    """For a depth gauge: hub or shaft, the diameter, and the width if it is given. Fields change nothing."""
    text = latin(text)
    if _TWO_SIZES.fullmatch(text):
        diameter, typed_width = _diameter_and_width(text, named)
        width = typed_width.nominal
    else:
        diameter, width = _lone_diameter(text), None
    iso286.check_size(diameter.nominal)
    implied = diameter.field and (Gauge.PLUG if diameter.field.is_hole else Gauge.PRISM)
    sides = {side for side in (named, implied) if side}
    if len(sides) != 1:
        message = Phrase(
            "Is the keyway in a hub or in a shaft? "
            "Write keyway-hub-depth %(diameter)s or keyway-shaft-depth %(diameter)s.",
            diameter=diameter.nominal,
        )
        raise UnclearDesignation(message)
    return sides.pop(), diameter.nominal, width


def _lone_diameter(text: str) -> _TypedSize:
    match = _ONE_SIZE.fullmatch(text)
    size = match and _TypedSize.read(match.groups(""))
    # 28.3H12 is more likely the depth itself than a bore, and 8N9 the width.
    if size and (size.label == "d" or not (size.label or (size.field and size.field.grade > _COARSEST_SEAT))):
        return size
    message = Phrase(
        "A keyway's depth gauge needs the diameter, as in keyway-hub-depth 25 T=0.2, "
        "or the depth with its deviations, as in keyway-depth 28.3 +0.2."
    )
    raise UnclearDesignation(message)


def _diameter_and_width(text: str, named: Gauge | None) -> tuple[_TypedSize, _TypedSize]:
    match = _TWO_SIZES.fullmatch(text)
    if match is None:
        raise _not_two_sizes(text, named)
    diameter, width = _TypedSize.read(match.groups("")[:5]), _TypedSize.read(match.groups("")[5:])
    if diameter.label and diameter.label == width.label:
        raise _not_two_sizes(text, named)
    if diameter.label or width.label:
        width_first = diameter.label == "b" or width.label == "d"
    else:
        width_first = diameter.nominal < width.nominal and (diameter.is_keyway or width.field is None)
    if width_first:
        diameter, width = width, diameter
    if width.nominal >= diameter.nominal:
        message = Phrase(
            "A keyway %(width)s mm wide does not fit a diameter of %(diameter)s mm. "
            "Give the diameter first, then the width.",
            width=width.nominal,
            diameter=diameter.nominal,
        )
        raise UnclearDesignation(message)
    return diameter, width


def _not_two_sizes(text: str, named: Gauge | None) -> DesignationError:
    only = _ONE_SIZE.fullmatch(text)
    if only and named == Gauge.PRISM and _TypedSize.read(only.groups("")).is_keyway:
        message = Phrase("A prism's marking needs the shaft's diameter too, as in keyway-prism 25 8N9.")
        return IncompleteDesignation(message, [Question("d", Phrase("Diameter d of the shaft, mm"))])
    if only or not text:
        message = Phrase(
            "A keyway gauge needs both the diameter and the keyway's width, "
            "as in keyway-plug 25H7 8JS9 or keyway-prism 25 8N9. "
            "A gauge for the width alone is a slot gauge: keyway-slot 8N9."
        )
    else:
        message = Phrase(
            "“%(text)s” is not understood as a diameter and a keyway's width. "
            "Write them as in keyway-plug 25H7 8JS9 or keyway-prism 25 8N9.",
            text=text,
        )
    return UnclearDesignation(message)


def _gauge(named: Gauge | None, field: Field | None) -> Gauge:
    if field is None:
        if named is None:
            raise UnclearDesignation(
                Phrase("Is this a keyway plug, for a hub, or a keyway prism, for a shaft?")
            )
        return named
    implied = Gauge.PLUG if field.is_hole else Gauge.PRISM
    if named in (None, implied):
        return implied
    if field.is_hole:
        message = Phrase("%(field)s is a hole's field, but a prism is for a shaft. Is it a keyway plug?")
    else:
        message = Phrase("%(field)s is a shaft's field, but a plug is for a hole. Is it a keyway prism?")
    raise UnclearDesignation(message.filled(field=str(field)))


def _bore(typed: _TypedSize, confirmations: Confirmations) -> Size:
    if typed.field is None:
        message = Phrase("The hub's bore lacks its tolerance. Give its field, as in keyway-plug 25H7 8JS9.")
        raise UnclearDesignation(message)
    if typed.field.grade not in _BORE_GRADES:
        message = Phrase("Bores of grades 6 to 17 are covered, not grade %(grade)s.", grade=typed.field.grade)
        raise DesignationError(message)
    return typed.toleranced(typed.field, confirmations)


def _width(typed: _TypedSize, confirmations: Confirmations) -> Size:
    field = typed.field
    if field is None:
        message = Phrase("The keyway's width lacks its tolerance. Give its field, as in 8JS9 or 8N9.")
        raise UnclearDesignation(message)
    if not field.is_hole:
        message = Phrase(
            "%(field)s is a field for the key itself; a keyway's field has capital letters. Is it %(other)s?",
            field=str(field),
            other=str(field).upper(),
        )
        raise UnclearDesignation(message)
    if not 1 <= typed.nominal <= _WIDEST:
        message = Phrase("Keyways 1 to 100 mm wide are covered, not %(width)s mm.", width=typed.nominal)
        raise DesignationError(message)
    if str(field) not in KEYWAY_FIELDS and (
        field.grade not in _OTHER_WIDTH_GRADES or typed.nominal > END_OF_TABLE_2
    ):
        message = Phrase(
            "GOST 24109-80 has no gauge for a keyway %(size)s. Its fields are %(fields)s.",
            size=f"{typed.nominal:f}{field}",
            fields=", ".join(KEYWAY_FIELDS),
        )
        raise DesignationError(message)
    return typed.toleranced(field, confirmations)
