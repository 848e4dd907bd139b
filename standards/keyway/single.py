"""The single-feature gauges of annex 1. By its clause 3 they have the sizes of plain plugs, GOST 21401-75."""

import re
from dataclasses import replace

from gaugetrack.common.phrases import Phrase
from standards.iso286.sizes import SIZE, check_size_exists
from standards.limits import Confirmations, Element, Shape, UnclearDesignation
from standards.marking import Marking, Word
from standards.marking.numbers import leftover
from standards.marking.text import latin
from standards.plain.gauges import gauge_set
from standards.plain.workpiece import Workpiece, read_workpiece

CLAUSE_3 = Phrase("By GOST 24109-80, annex 1, clause 3, this gauge has the sizes of a plain plug.")


def inner_size(text: str, confirmations: Confirmations) -> Workpiece:
    """A keyway's width or depth with its field or deviations. Either is gauged as a hole is."""
    body = latin(text)
    if SIZE.match(body) is None:
        raise leftover(text)
    if small := re.match(r"[0-9.]+ ?-? ?([a-z]{1,2} ?[0-9]+)", body):
        message = Phrase(
            "%(field)s is a field for the key itself; a keyway's field has capital letters. Is it %(other)s?",
            field=small[1],
            other=small[1].upper(),
        )
        raise UnclearDesignation(message)
    workpiece = read_workpiece(
        Marking(body, text, frozenset({Word.HOLE}), (), {}, frozenset()), confirmations
    )
    designation = workpiece.designation.removeprefix("hole ")
    check_size_exists(designation, workpiece.zone)
    return replace(workpiece, designation=designation)


def go_and_nogo(
    workpiece: Workpiece, labels: tuple[Phrase, Phrase], confirmations: Confirmations
) -> tuple[Element, ...]:
    plugs = gauge_set(workpiece, confirmations)
    return tuple(
        replace(plug, label=label, shape=Shape.FLAT) for plug, label in zip(plugs, labels, strict=True)
    )


def check_options(marking: Marking, allowed: tuple[str, ...]) -> None:
    for name in marking.options:
        if name not in allowed:
            message = Phrase(
                "This gauge does not take %(name)s. It takes %(names)s.", name=name, names=", ".join(allowed)
            )
            raise UnclearDesignation(message)


def marked_sides(marking: Marking) -> tuple[str, ...]:
    return tuple(code for mark, code in (("ПР", "GO"), ("НЕ", "NOGO")) if mark in marking.codes)
