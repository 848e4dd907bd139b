"""The entry point: any marking in, its limits out."""

import re
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from importlib.resources import files

from gaugetrack.common.phrases import Phrase
from standards.family import Alternative, Claiming, Family, Sifting
from standards.limits import Confirmations, DesignationError, Limits, UnclearDesignation
from standards.marking import Marking
from standards.marking.citations import check_citations
from standards.marking.core import Core, find_core, trimmed
from standards.marking.numbers import leftover
from standards.marking.quoting import remark_of, requoted
from standards.marking.reader import CATALOGUE_CODE, split_marking
from standards.marking.sifting import Sifted, sift
from standards.marking.text import tidy
from standards.marking.uncovered import refuse_foreign_threads, refuse_uncovered_families, unrecognised
from standards.naming import standard_label
from standards.preferences import Preferences
from standards.wear_allowance import WEAR, with_wear_allowance

_LOOKS_LIKE_A_THREAD = re.compile(r"[0-9.]+[xX][0-9]+")
_NOT_PUNCTUATION = re.compile(r"[^- ,;:./()]")


def _discover() -> tuple[Family, ...]:
    """Each package of `standards` that has a `family.py` offers its `FAMILY`."""
    packages = [entry.name for entry in files("standards").iterdir() if entry.joinpath("family.py").is_file()]
    found: list[Family] = [import_module(f"standards.{name}.family").FAMILY for name in packages]
    return tuple(sorted(found, key=lambda family: family.rank))


FAMILIES = _discover()
_CLAIMING = tuple((family, family.claim) for family in FAMILIES if isinstance(family, Claiming))
_ALTERNATIVES = tuple((family, family) for family in FAMILIES if isinstance(family, Alternative))
_RECOGNISING = tuple(family for family in FAMILIES if not isinstance(family, Alternative))


def derive_limits(
    marking: str, confirmations: Confirmations | None = None, preferences: Preferences | None = None
) -> Limits:
    """Whatever the text, the only error raised is `DesignationError`.

    `preferences` are for what somebody types. The canonical designation holds what they decided, so a
    stored one is read without them, or through `pinned`.
    """
    try:
        return _derive(marking, confirmations or {}, preferences or Preferences())
    except DesignationError as refusal:
        refusal.message = requoted(refusal.message, marking)
        refusal.args = (refusal.message,)
        raise


def pinned(designation: str, preferences: Preferences) -> str:
    """A canonical designation, spelt so that these preferences leave its limits as they are."""
    if preferences == Preferences():
        return designation
    try:
        limits = derive_limits(designation)
    except DesignationError:
        return designation
    family = next(family for family in FAMILIES if family.name == limits.family)
    if preferences.wear_allowance and WEAR in family.options and f" {WEAR}=" not in designation:
        designation = f"{designation} {WEAR}=0"
    if any(
        other.instead_of == family.name and other.system == preferences.system for _, other in _ALTERNATIVES
    ):
        designation = f"{designation} {family.standard}"
    return designation


def _derive(typed: str, confirmations: Confirmations, preferences: Preferences) -> Limits:
    text = tidy(typed)
    family, sifted, core = _claimed(text, typed) or _recognised(text, typed, preferences)
    marking = core.marking
    _check_options(family, marking)
    limits = family.derive(marking, confirmations)
    if sifted.unknown and _LOOKS_LIKE_A_THREAD.fullmatch(_without_citation(family, limits)):
        raise _doubt(sifted.unknown[0])
    _check_repeats(core, family, limits, confirmations)
    check_citations(marking, typed, limits, family.instead_of if isinstance(family, Alternative) else "")
    if WEAR in family.options:
        limits = with_wear_allowance(limits, marking.options.get(WEAR), preferences.wear_allowance)
    remark = remark_of(sifted.remarks, typed)
    return replace(limits, remark=remark) if remark else limits


def _claimed(text: str, typed: str) -> tuple[Family, Sifted, Core] | None:
    for family, claim_from in _CLAIMING:
        if claim := claim_from(text):
            sifted = sift(
                " ".join(claim.rest.split()), family.own_words if isinstance(family, Sifting) else ()
            )
            rest = trimmed(split_marking(sifted.text))
            refuse_foreign_threads(rest)
            refuse_uncovered_families(rest, typed)
            if sifted.doubts:
                raise _doubt(sifted.doubts[0])
            if _NOT_PUNCTUATION.search(rest.body):
                raise leftover(rest.typed_body.strip(" ;"))
            return family, sifted, Core(replace(rest, body=claim.body, typed_body=claim.body))
    return None


def _recognised(text: str, typed: str, preferences: Preferences) -> tuple[Family, Sifted, Core]:
    citation = next(filter(None, (other.citation.search(text) for _, other in _ALTERNATIVES)), None)
    sifted, core = _read(" ".join(citation.re.sub(" ", text).split()) if citation else text)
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
    cites_gost = bool(marking.cited_standards or CATALOGUE_CODE.search(text))
    for alternative, terms in _ALTERNATIVES:
        if terms.instead_of != family.name:
            continue
        if citation and citation.re == terms.citation and not marking.cited_standards:
            return alternative, sifted, core
        if (
            not (citation or cites_gost)
            and terms.system == preferences.system
            and alternative.recognises(marking)
        ):
            return alternative, sifted, core
    if citation:
        raise _doubt(citation[0])
    return family, sifted, core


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
    return next((family for family in _RECOGNISING if family.recognises(marking)), None)


def _without_citation(family: Family, limits: Limits) -> str:
    if isinstance(family, Alternative):
        return family.citation.sub("", limits.designation).strip()
    return limits.designation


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
