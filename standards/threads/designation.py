"""Reads a thread's designation: size, pitch, starts, tolerance class, length of engagement and hand."""

import re
from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import DesignationError, UnclearDesignation
from standards.marking import Marking, Word
from standards.marking.numbers import NUMBER, leftover, read_length
from standards.threads.options import read_options

_SIZE = re.compile(
    rf"[A-Za-z]+\.? ?(?P<diameter>{NUMBER})"
    rf"(?: ?[xX×] ?(?:(?:P[hH] ?)?(?P<lead>{NUMBER}) ?"
    rf"(?:\( ?[Pp] ?(?P<enclosed>{NUMBER}) ?\)|P ?(?P<bare>{NUMBER}))"
    rf"|(?P<pitch>{NUMBER})))?"
)
_HAND = re.compile(r"[- ]*\(?(?<![A-Za-z])(?:(LH)|RH)(?![A-Za-z])\)?", re.IGNORECASE)
_FIELD = r"([1-9][0-9]?) ?([^\W\d_]{1,2})(?![^\W\d_])"
_CLASS = re.compile(rf"[- ]+{_FIELD}(?: ?{_FIELD})?(?: ?\(([0-9])\))?")
_SECOND_CLASS = re.compile(rf"[-/\\: ]+((?:{_FIELD} ?){{1,2}}(?:\([0-9]\))?)")
_ENGAGEMENT = re.compile(rf"(?:[- ]+([SNL])|(?: ?- ?)+({NUMBER}))(?![^- ])")
_MOST_STARTS = 12
# Only interference threads are sorted. After a coarser class, a number in brackets may be a count.
_COARSEST_SORTED_GRADE = 3


@dataclass(frozen=True)
class Field:
    grade: int
    position: str

    def __str__(self) -> str:
        return f"{self.grade}{self.position}"


@dataclass(frozen=True)
class Thread:
    """`field` is that of the pitch diameter, `crest` that of the crest diameter where the class names it."""

    diameter: Decimal
    pitch: Decimal
    starts: int
    field: Field
    crest: Field | None
    length_group: str
    left_hand: bool
    options: tuple[tuple[str, str], ...]

    @property
    def is_internal(self) -> bool:
        return self.field.position.isupper()

    @property
    def lead(self) -> Decimal:
        return Decimal(f"{(self.pitch * self.starts).normalize():f}")

    def option(self, name: str) -> str:
        return dict(self.options).get(name, "")

    def designation(self, size: str, standard: str = "") -> str:
        options = dict(self.options)
        engagement = self.length_group or options.pop("engagement", "")
        parts = (size, f"{self.field}{self.crest or ''}", engagement, "LH" if self.left_hand else "")
        words = ("-".join(filter(None, parts)), standard, *map("=".join, options.items()))
        return " ".join(filter(None, words))


@dataclass(frozen=True)
class Size:
    """`pitch` is None where the marking leaves it out; `rest` is the text after the size."""

    diameter: Decimal
    pitch: Decimal | None
    starts: int
    text: str
    rest: str


def read_size(marking: Marking) -> Size:
    match = _SIZE.match(marking.body)
    assert match is not None
    diameter, rest = read_length(match["diameter"]), marking.body[match.end() :]
    if not match["lead"]:
        return Size(diameter, read_length(match["pitch"]) if match["pitch"] else None, 1, match[0], rest)
    lead, pitch = read_length(match["lead"]), read_length(match["enclosed"] or match["bare"])
    if not 0 < pitch <= lead <= pitch * _MOST_STARTS or lead % pitch:
        message = Phrase(
            "The lead %(lead)s must be the pitch %(pitch)s times a whole number of starts, %(most)s at most.",
            lead=lead,
            pitch=pitch,
            most=_MOST_STARTS,
        )
        raise UnclearDesignation(message)
    return Size(diameter, pitch, int(lead / pitch), match[0], rest)


def read_thread(marking: Marking, size: Size, pitch: Decimal, example: Phrase) -> Thread:
    hands = {bool(left) for left in _HAND.findall(size.rest)} | (
        {True} if Word.LEFT in marking.words else set()
    )
    if len(hands) > 1:
        raise UnclearDesignation(Phrase("The marking names both a left-hand and a right-hand thread."))
    rest = _HAND.sub(" ", size.rest).rstrip()
    match = _CLASS.match(rest)
    if match is None:
        message = Phrase(
            "“%(text)s” has no tolerance class that can be read. Write it as in %(example)s.",
            text=marking.typed_body,
            example=example,
        )
        raise UnclearDesignation(message)
    field = _field(match[1], match[2])
    crest = _field(match[3], match[4]) if match[3] else None
    rest = rest[match.end() :]
    if crest and crest.position.isupper() != field.position.isupper():
        raise _fit(size, str(field), str(crest))
    if second := _SECOND_CLASS.match(rest):
        raise _fit(size, match[0].strip("- "), second[1].strip())
    if match[5] and field.grade > _COARSEST_SORTED_GRADE:
        raise leftover(f"({match[5]})")
    options = dict(marking.options)
    _merge(options, "groups", match[5])
    group = ""
    while engagement := _ENGAGEMENT.match(rest):
        if group and engagement[1]:
            break
        group = group or engagement[1] or ""
        _merge(options, "engagement", engagement[2])
        rest = rest[engagement.end() :]
    if rest:
        raise leftover(rest)
    group = group.replace("N", "")
    return Thread(
        size.diameter, pitch, size.starts, field, crest, group, True in hands, read_options(options)
    )


def _field(grade: str, position: str) -> Field:
    if not position.isascii():
        message = Phrase(
            "“%(text)s” is not a tolerance letter. Use a Latin capital for an internal thread "
            "and a small letter for an external one.",
            text=position,
        )
        raise UnclearDesignation(message)
    return Field(int(grade), position)


def _merge(options: dict[str, str], name: str, value: str | None) -> None:
    if value and options.setdefault(name, value) != value:
        raise UnclearDesignation(Phrase("The option “%(name)s” is given two values.", name=name))


def _fit(size: Size, first: str, second: str) -> DesignationError:
    message = Phrase(
        "This is a fit, and a gauge checks one part. Is it for %(first)s or for %(second)s?",
        first=f"{size.text}-{first}",
        second=f"{size.text}-{second}",
    )
    return UnclearDesignation(message)
