"""Finding a typed marking in the tables that are in force, or else in the built-in standards."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable
from standards.catalogue import derive_limits
from standards.limits import Confirmations, DesignationError, Limits, UnclearDesignation
from standards.marking.text import LONGEST_MARKING
from standards.own_tables.entries import Entry, are_opposite, built_in, working_shape
from standards.own_tables.remarks import without_remarks
from standards.own_tables.spelling import Spelling, citations_in, spelling_of
from standards.preferences import Preferences, System

_OF_THREADS = frozenset({"thread", "pipe", "inch"})


class Shelf:
    """`canonical` gives the built-in designation of each marking that has one."""

    def __init__(self, entries: Iterable[Entry] = (), canonical: Mapping[str, str] | None = None) -> None:
        self._by_key: dict[str, list[Entry]] = {}
        self._by_designation: dict[str, list[Entry]] = {}
        for entry in entries:
            self._by_key.setdefault(entry.spelling.key, []).append(entry)
            if designation := (canonical or {}).get(entry.marking):
                self._by_designation.setdefault(designation, []).append(entry)

    def limits(self, marking: str, confirmations: Confirmations, preferences: Preferences) -> Limits:
        """Like `derive_limits`, but a table outranks a built-in standard."""
        entry = self.entry(marking, preferences.system)
        if entry is None:
            return derive_limits(marking, confirmations, preferences)
        typed = spelling_of(without_remarks(marking))
        if entry.deviations:
            return entry.derived(typed, confirmations, preferences)
        codes = tuple(_code(entry, code) for code in typed.codes)
        return replace(entry.limits, marked_elements=tuple(dict.fromkeys(codes)))

    def entry(self, marking: str, system: System) -> Entry | None:
        found = self.claimants(marking, system)
        if len(found) > 1:
            message = Phrase(
                "The laboratory's tables have several such gauges: %(markings)s. Which is meant?",
                markings="; ".join(entry.marking for entry in found[:5]),
            )
            raise UnclearDesignation(message)
        return found[0] if found else None

    def claimants(self, marking: str, system: System = System.GOST) -> Sequence[Entry]:
        """The entries that the marking may mean: only the closest, if one is closer than the others."""
        if not self._by_key or len(marking) > LONGEST_MARKING:
            return ()
        if found := self._claimants(marking, system):
            return found
        bare = without_remarks(marking)
        found = self._claimants(bare, system) if bare != marking else ()
        # A standard that reads the whole marking has already passed over its remarks.
        return () if found and built_in(marking) else found

    def _claimants(self, marking: str, system: System) -> Sequence[Entry]:
        typed = spelling_of(marking)
        alike = self._by_key.get(typed.key, [])
        if same := [entry for entry in alike if entry.spelling.identity == typed.identity]:
            return same
        if not (alike or self._by_designation):
            return ()
        standard = built_in(marking)
        if standard and system != System.GOST and not self._in_place_of(standard, typed):
            standard = built_in(marking, system)
        if standard:
            return self._in_place_of(standard, typed)
        return _closest([entry for entry in alike if _suits(entry, typed)], typed)

    def _in_place_of(self, standard: Limits, typed: Spelling) -> list[Entry]:
        """Built-in limits yield only to an entry that the standard reads as the same gauge."""
        shape, is_thread = working_shape(standard), _is_thread(standard)
        own_number = next(iter(citations_in(standard.standard)), "")
        return _closest(
            [
                entry
                for entry in self._by_designation.get(standard.designation, ())
                if entry.built_in
                and not are_opposite(shape, entry.shape)
                and _is_thread(entry.built_in) == is_thread
                and _telling_words(entry.spelling) == _telling_words(typed)
                and (own_number not in typed.cited or own_number in _cited(entry))
            ],
            typed,
        )


def _is_thread(limits: Limits) -> bool:
    return any(element.thread for element in limits.elements if element.code in limits.usual_codes)


def _telling_words(spelling: Spelling) -> set[str]:
    return {"CHECK", "SETTING", "SORTING"}.intersection(spelling.key.split())


def _cited(entry: Entry) -> set[str]:
    return {*entry.spelling.cited, *(number for row in entry.rows for number in citations_in(row.source))}


def _suits(entry: Entry, typed: Spelling) -> bool:
    own = entry.spelling
    if any(are_opposite(shape, entry.shape) for shape in typed.shapes):
        return False
    is_named = typed.shape is not None and entry.shape is not None
    if own.minds_case and own.fields != typed.fields and not is_named:
        return False
    if not (own.options <= typed.options if entry.deviations else own.options == typed.options):
        return False
    # The standard refused this marking and takes the entry's, so a citation may be what sets them apart.
    if typed.cited and (own.cited or entry.built_in) and typed.cited.isdisjoint(_cited(entry)):
        return False
    return _natures_agree(own.natures | ({"thread"} if entry.is_thread else set()), own, typed)


def _natures_agree(natures: frozenset[str], own: Spelling, typed: Spelling) -> bool:
    if re.fullmatch(r"[0-9.]+", own.key.partition(" ")[0]):  # Without its words, `Taper 3` is just a number.
        return own.natures == typed.natures and own.cited <= typed.cited
    kinds = {"thread" if each in _OF_THREADS else each for each in natures | typed.natures}
    return len(kinds - {"taper"}) <= 1


def _closest(entries: Sequence[Entry], typed: Spelling) -> list[Entry]:
    """Only what was typed counts, so a marking that names no kind prefers neither the plug nor the ring."""

    def closeness(entry: Entry) -> tuple[int, ...]:
        return (
            typed.shape is not None and entry.shape == typed.shape,
            typed.shape is not None and entry.shape is not None,
            entry.spelling.fields == typed.fields,
            len(typed.cited & _cited(entry)),
            len(typed.natures & entry.spelling.natures),
        )

    best = max(map(closeness, entries), default=())
    return [entry for entry in entries if closeness(entry) == best]


def _code(entry: Entry, typed: str) -> str:
    elements = entry.limits.elements
    for element in elements:
        if comparable(typed) in map(comparable, (element.code, *element.aliases)):
            return element.code
    message = Phrase(
        "The table “%(table)s” has no element %(code)s for %(marking)s. It has: %(known)s.",
        table=entry.table,
        code=typed,
        marking=entry.marking,
        known=", ".join(element.code for element in elements),
    )
    raise DesignationError(message)
