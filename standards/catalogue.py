"""The entry point: any marking in, its limits out."""

import re
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from importlib.resources import files

from gaugetrack.common.phrases import Phrase
from standards.family import Family, Sifting
from standards.limits import Confirmations, DesignationError, Limits, UnclearDesignation
from standards.marking import Marking
from standards.marking.citations import check_citations
from standards.marking.core import Core, find_core, trimmed
from standards.marking.numbers import leftover
from standards.marking.quoting import remark_of, requoted
from standards.marking.reader import split_marking
from standards.marking.sifting import Sifted, sift
from standards.marking.text import tidy
from standards.marking.uncovered import refuse_foreign_threads, refuse_uncovered_families, unrecognised
from standards.naming import standard_label

_LOOKS_LIKE_A_THREAD = re.compile(r"[0-9.]+[xX][0-9]+")


def _discover() -> tuple[Family, ...]:
    """Each package of `standards` that has a `family.py` offers its `FAMILY`."""
    packages = [entry.name for entry in files("standards").iterdir() if entry.joinpath("family.py").is_file()]
    found: list[Family] = [import_module(f"standards.{name}.family").FAMILY for name in packages]
    return tuple(sorted(found, key=lambda family: family.rank))


FAMILIES = _discover()


def derive_limits(marking: str, confirmations: Confirmations | None = None) -> Limits:
    """Whatever the text, the only error raised is `DesignationError`."""
    try:
        return _derive(marking, confirmations or {})
    except DesignationError as refusal:
        refusal.message = requoted(refusal.message, marking)
        refusal.args = (refusal.message,)
        raise


def _derive(typed: str, confirmations: Confirmations) -> Limits:
    sifted, core = _read(tidy(typed))
    marking = core.marking
    refuse_foreign_threads(marking)
    refuse_uncovered_families(marking, typed)
    family = _family_of(marking)
    if sifted.doubts and (family or core.text):
        raise _doubt(sifted.doubts[0])
    if core.stray:
        raise leftover(core.stray)
    if family is None:
        examples = [example for family in FAMILIES for example in family.examples]
        raise unrecognised(marking, typed, examples)
    _check_options(family, marking)
    limits = family.derive(marking, confirmations)
    if sifted.unknown and _LOOKS_LIKE_A_THREAD.fullmatch(limits.designation):
        raise _doubt(sifted.unknown[0])
    _check_repeats(core, family, limits, confirmations)
    check_citations(marking, typed, limits)
    remark = remark_of(sifted.remarks, typed)
    return replace(limits, remark=remark) if remark else limits


def _read(text: str) -> tuple[Sifted, Core]:
    whole = split_marking(text)
    family = _family_of(whole)
    if family and not isinstance(family, Sifting):
        return Sifted(text, (), (), ()), Core(whole)
    own_words = family.own_words if isinstance(family, Sifting) else ()
    sifted = sift(text, own_words)
    marking = trimmed(split_marking(sifted.text))
    return sifted, Core(marking) if own_words else find_core(marking)


def _family_of(marking: Marking) -> Family | None:
    return next((family for family in FAMILIES if family.recognises(marking)), None)


def _doubt(text: str) -> UnclearDesignation:
    message = Phrase(
        "Does “%(text)s” change the gauge's limits? If not, leave it out. "
        "If it does, put it into the designation, or register the gauge with the limits of its drawing.",
        text=text,
    )
    return UnclearDesignation(message)


def _check_options(family: Family, marking: Marking) -> None:
    for name in marking.options:
        if name not in family.options:
            message = Phrase(
                "“%(name)s” is not an option of %(standard)s.",
                name=name,
                standard=standard_label(family.standard),
            )
            raise UnclearDesignation(message)


def _check_repeats(core: Core, family: Family, limits: Limits, confirmations: Confirmations) -> None:
    for repeat in core.repeats:
        other = replace(core.marking, body=repeat.body)
        with suppress(DesignationError):
            if (
                family.recognises(other)
                and family.derive(other, confirmations).designation == limits.designation
            ):
                continue
        message = Phrase(
            "The marking has both “%(text)s” and “%(other_text)s”. Which is meant?",
            text=core.text,
            other_text=repeat.text,
        )
        raise UnclearDesignation(message)
