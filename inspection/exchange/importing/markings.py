"""From a row's marking, elements and drawing sizes to limits."""

import csv
import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import parse_number
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text, tidy
from gaugetrack.registry.drawing import SPECIAL_FAMILY, DrawingSize
from gaugetrack.registry.services import limits_for
from standards.catalogue import derive_limits, pinned
from standards.limits import Confirmations, DesignationError, Limits, UnclearDesignation, Wears
from standards.naming import code_label
from standards.preferences import Preferences, System
from standards.web.basis import Basis, limits_by

_WITHOUT_PITCH = re.compile(r"(?i)\b(?:[MМ]|[TТ][RР]) ?\d+(?:[.,]\d+)?(?![\d.,]| ?[xх×*])")
# A marking that leaves the standard or the allowance unsaid means another gauge by each of these.
_CHOICES = (Preferences(), Preferences(System.ISO, Decimal("0.001")))


class Kind(NamedTuple):
    """What makes two gauges alike. It is far smaller than their limits, which a file may have many of."""

    designation: str
    family: str
    codes: tuple[str, ...]
    sizes: tuple[DrawingSize, ...]

    @classmethod
    def of(cls, limits: Limits) -> "Kind":
        sizes = tuple(
            DrawingSize(
                element.code,
                feature.new_min or Decimal(0),
                feature.new_max or Decimal(0),
                feature.name,
                feature.wear_limit,
                feature.wears,
            )
            for element in (limits.elements if limits.family == SPECIAL_FAMILY else ())
            for feature in element.features
        )
        return cls(limits.designation, limits.family, tuple(each.code for each in limits.elements), sizes)

    def __str__(self) -> str:
        return f"{self.designation} ({', '.join(str(code_label(code)) for code in self.codes)})"


def kind_in(
    parts: Sequence[str], elements: str, sizes: str, confirmations: Confirmations, *, pitch: str = ""
) -> tuple[str, Kind]:
    """The marking to keep, and what it means. `parts` are the cells of the marking's columns."""
    parts = list(dict.fromkeys(filter(None, map(tidy, parts))))
    if not parts:
        raise UnclearDesignation(Phrase("Give the gauge's marking."))
    step = parse_number(pitch, field="pitch") if pitch else None
    if step:
        parts = list(
            dict.fromkeys(_WITHOUT_PITCH.sub(rf"\g<0>x{step.normalize():f}", part) for part in parts)
        )
    marking = parts[-1] if sizes or len(parts) == 1 else _one_marking(parts, confirmations)
    marking = checked_text(marking, field="designation", limit=300)
    limits = limits_for(marking, [elements], _drawing_sizes(sizes), confirmations=confirmations)
    if step and any(element.thread and element.thread.pitch != step for element in limits.elements):
        raise Refusal(Phrase("These columns name different gauges."), field="pitch")
    checked_text(limits.designation, field="designation", limit=250)
    return marking, Kind.of(limits)


def exported_parts(designation: str, marking: str, basis: Basis) -> list[str]:
    """An export's designation holds the choices made at registration, and today's must not undo them."""
    typed = _limits(marking, basis)
    if typed and typed.designation == designation:
        return [designation, marking] if basis.preferences == Preferences() else [marking]
    bare = _limits(marking)
    if bare and f"{designation} ".startswith(f"{bare.designation} "):
        return [pinned(designation, basis.preferences)]
    return [designation, marking]


def is_reworded(marking: str, stored: str, codes: Sequence[str]) -> bool:
    """Whether it names the stored gauge with these elements, whatever the laboratory has chosen."""
    typed = _limits(marking)
    if typed is None or set(typed.marked_elements) not in (set(), set(codes)):
        return False
    return all(_designation(marking, each) == _designation(stored, each) for each in _CHOICES)


def _designation(marking: str, preferences: Preferences) -> str | None:
    with suppress(DesignationError):
        return derive_limits(marking, None, preferences).designation
    return None


def remark_in(marking: str) -> str:
    """The words of a marking from `kind_in` that do not bear on its limits. They are no part of its kind."""
    limits = _limits(marking)
    return limits.remark if limits else ""


def _one_marking(parts: Sequence[str], confirmations: Confirmations) -> str:
    """Several columns either each hold the marking, or hold one between them: «Пробка», «25», «H7»."""
    whole = {part: limits for part in parts if (limits := _limits(part, confirmations))}
    different = UnclearDesignation(Phrase("These columns name different gauges."))
    if len({limits.marked_elements for limits in whole.values()} - {()}) > 1:
        raise different
    if len({limits.designation for limits in whole.values()}) > 1:
        # Alone, 150х6 is a shaft; beside М150х6-6g it repeats the size.
        if _limits(joined := " ".join(parts), confirmations):
            return joined
        raise different
    best = max(
        reversed(whole),
        key=lambda part: (bool(whole[part].marked_elements), len(whole[part].remark)),
        default=None,
    )
    return " ".join(part for part in parts if part == best or part not in whole)


def _limits(marking: str, confirmations: Confirmations | None = None) -> Limits | None:
    with suppress(DesignationError):
        return limits_by(marking, confirmations)
    return None


def _drawing_sizes(text: str) -> list[DrawingSize]:
    sizes = []
    for cells in csv.reader(filter(str.strip, text[:10_000].splitlines()), delimiter="|"):
        element, feature, low, high, wear_limit, wears = [*map(str.strip, cells), *[""] * 6][:6]
        if not 4 <= len(cells) <= 6 or wears not in ("", *Wears):
            message = Phrase("Write each size on its own line, like GO|size|25.001|25.005|24.997.")
            raise Refusal(message, field="drawing_sizes")
        least, most = (parse_number(each, field="drawing_sizes") for each in (low, high))
        limit = parse_number(wear_limit, field="drawing_sizes") if wear_limit else None
        sizes.append(DrawingSize(element, least, most, feature, limit, Wears(wears) if wears else None))
    return sizes
