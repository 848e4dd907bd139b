"""A gauge's name in the reader's language, from its frozen limits: `Кольцо резьбовое M10-6g ПР`."""

import re

from gaugetrack.common.phrases import Phrase
from standards.catalogue import FAMILIES
from standards.family import Titled
from standards.limits import Limits
from standards.title_parts import Title, sides_text

_TITLED = {family.name: family for family in FAMILIES if isinstance(family, Titled)}
_SIDES = {"GO": "GO", "ПР": "GO", "NOGO": "NOGO", "НЕ": "NOGO"}
_A_WORD = re.compile(r"[^\W\d_][a-zа-я]{3}|[^\W\d_]{5}")
_A_SIDE = re.compile(r"\b(?:ПР|НЕ|GO|NOGO)\b")


def gauge_title(limits: Limits) -> str:
    """For lists and documents: what the thing is, its marking, and the sides that it has."""
    if title := _title(limits):
        return _joined(title.noun, title.size, title.sides)
    is_bare_drawing = limits.elements and not limits.standard and not _A_WORD.search(limits.designation)
    return _joined(Phrase("Special gauge") if is_bare_drawing else None, short_title(limits))


def short_title(limits: Limits) -> str:
    """For a small label: the marking and the sides."""
    if title := _title(limits):
        return _joined(title.size, title.sides)
    sides = [_SIDES.get(element.code, "") for element in limits.elements]
    if not all(sides) or _A_SIDE.search(limits.designation):
        return limits.designation
    return _joined(limits.designation, sides_text(sides))


def designation_shown(limits: Limits) -> str:
    """The designation in the reader's words and decimal sign, the same for every gauge of a set."""
    title = _title(limits)
    return _joined(title.qualifier, title.size) if title else limits.designation


def _title(limits: Limits) -> Title | None:
    family = _TITLED.get(limits.family)
    return family.title(limits) if family and limits.elements else None


def _joined(*parts: Phrase | str | None) -> str:
    return " ".join(str(part) for part in parts if part)
