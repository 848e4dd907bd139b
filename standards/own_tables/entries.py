"""The rows of one marking, and the limits that they give."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable
from standards.catalogue import derive_limits
from standards.limits import (
    Confirmations,
    Derivation,
    DesignationError,
    Element,
    Feature,
    Limits,
    Notation,
    Shape,
    ThreadForm,
    Unit,
    Wears,
)
from standards.naming import code_label
from standards.own_tables.rows import CODES, DIAMETERS, PITCH_DIAMETER, TableRow, side_of_wear
from standards.own_tables.spelling import Spelling, citations_in, spelling_of
from standards.preferences import Preferences, System

TABLE_FAMILY = "table"
FEATURE_LABELS = {
    "size": Phrase("Size"),
    PITCH_DIAMETER: Phrase("Pitch diameter"),
    "major": Phrase("Major diameter"),
    "minor": Phrase("Minor diameter"),
}

_ALIASES = {code: alias for alias, code in CODES.items()}
_NOTATION = {Wears.DOWN: Notation.MINUS, Wears.UP: Notation.PLUS, None: Notation.SYMMETRIC}
# Check and setting gauges are plugs even in a ring's set, and are registered apart from the working ones.
_FOR_CHECKING = re.compile(comparable(r"K-|КПР|КНЕ|КИ-|У-|SET"))
_TITLES = {
    "new_min": Phrase("Smallest new size"),
    "new_max": Phrase("Largest new size"),
    "wear_limit": Phrase("Wear limit"),
}


@dataclass(frozen=True)
class Entry:
    table: str
    revision: int
    rows: Sequence[TableRow]

    @property
    def marking(self) -> str:
        return self.rows[0].marking

    @property
    def deviations(self) -> str:
        return self.rows[0].deviations

    @cached_property
    def spelling(self) -> Spelling:
        return spelling_of(self._cited_marking)

    @cached_property
    def _cited_marking(self) -> str:
        """`M10-6g` with deviations from GOST 11709 is that standard's thread, and not every M10-6g."""
        for citation in citations_in(self.rows[0].source).values() if self.deviations else ():
            cited = f"{self.marking} {citation}"
            if built_in(self.marking) and not built_in(cited):
                return cited
        return self.marking

    @cached_property
    def built_in(self) -> Limits | None:
        """What the marking would give without this table."""
        return built_in(self._cited_marking)

    @cached_property
    def shape(self) -> Shape | None:
        """By the gauge's name, or else by how it wears, or else by the order of GO and NOGO."""
        if self.spelling.shape or self.deviations:
            return self.spelling.shape
        rows = [row for row in self.rows if row.feature in DIAMETERS and not is_for_checking(row.element)]
        stated = {Wears(row.wears) for row in rows if row.wears in tuple(Wears)}
        directions = stated or _by_order(rows) or {side for row in rows if (side := side_of_wear(row))}
        if len(directions) != 1:
            return None if directions or not self.built_in else working_shape(self.built_in)
        if Wears.DOWN in directions:
            return Shape.PLUG
        return Shape.RING if self.is_thread else Shape.SNAP

    @cached_property
    def is_thread(self) -> bool:
        return any(row.pitch or row.feature == PITCH_DIAMETER for row in self.rows)

    def usual_wear(self, row: TableRow) -> Wears | None:
        """What the kind of gauge says of a row's direction."""
        if self.shape is None or row.feature not in DIAMETERS or is_for_checking(row.element):
            return None
        return Wears.DOWN if self.shape == Shape.PLUG else Wears.UP

    def wears(self, row: TableRow) -> Wears | None:
        """With None the feature fails on either side of its zone, so a worn gauge never passes."""
        return None if row.wears == "none" else side_of_wear(row) or self.usual_wear(row)

    def is_main(self, row: TableRow) -> bool:
        if row.main or row.wear_limit is not None:
            return row.main != "no"
        features = {each.feature for each in self.rows if each.element == row.element}
        is_crest = row.feature in ("major", "minor") and PITCH_DIAMETER in features
        return not is_crest and row.unit != Unit.ARCMIN

    def origin(self, row: TableRow) -> Phrase:
        return Phrase(
            "The laboratory's table “%(table)s”, revision %(revision)s; source: %(source)s",
            table=self.table,
            revision=self.revision,
            source=row.source,
        )

    @cached_property
    def limits(self) -> Limits:
        """Of a marking whose rows are limits."""
        codes = list(dict.fromkeys(row.element for row in self.rows))
        working = [code for code in codes if not is_for_checking(code)] or codes
        notes = list(dict.fromkeys(map(self.origin, self.rows)))
        if self.built_in:
            standard = self.built_in.standard_label
            notes.append(Phrase("The table takes the place of %(standard)s.", standard=standard))
        return Limits(
            designation=self.marking,
            family=TABLE_FAMILY,
            standard=self.table,
            elements=tuple(self._element(code, default=code in working) for code in codes),
            notes=tuple(notes),
            inches=any(row.unit == Unit.INCH for row in self.rows),
        )

    def derived(self, typed: Spelling, confirmations: Confirmations, preferences: Preferences) -> Limits:
        """Of a marking whose row is a workpiece's deviations. Its family sizes the gauges."""
        marking = " ".join([typed.words, self._workpiece, *sorted(typed.options - self.spelling.options)])
        # These standards' gauges are GOST's, whatever a bare marking means.
        limits = derive_limits(marking, confirmations, replace(preferences, system=System.GOST))
        origin = Phrase("Deviations of %(marking)s: %(origin)s", marking=self.marking, origin=self._source)
        elements = (
            replace(element, features=tuple(_traced(each, origin) for each in element.features))
            for element in limits.elements
        )
        return replace(limits, elements=tuple(elements), notes=(origin, *limits.notes))

    @property
    def _source(self) -> Phrase:
        return self.origin(self.rows[0])

    @property
    def _workpiece(self) -> str:
        """The deviations are `name=value` words to add to the marking, or else a designation in full."""
        if re.match(r"\w+ ?=", self.deviations):
            return f"{self._cited_marking} {self.deviations}"
        return self.deviations

    def _element(self, code: str, *, default: bool) -> Element:
        threads = (ThreadForm(row.pitch, 1, row.angle) for row in self.rows if row.pitch and row.angle)
        shape = Shape.PLUG if is_for_checking(code) else self.shape
        return Element(
            code=code,
            label=code_label(code),
            features=tuple(self._feature(row) for row in self.rows if row.element == code),
            default=default,
            aliases=(_ALIASES[code],) if code in _ALIASES else (),
            shape=shape or Shape.FLAT,
            thread=next(threads, None),
        )

    def _feature(self, row: TableRow) -> Feature:
        wears = self.wears(row)
        return Feature(
            name=row.feature,
            label=FEATURE_LABELS.get(row.feature) or Phrase.verbatim(row.feature),
            new_min=row.converted(row.new_min),
            new_max=row.converted(row.new_max),
            wear_limit=row.converted(row.wear_limit),
            wears=wears,
            main=self.is_main(row),
            unit=Unit.ARCMIN if row.unit == Unit.ARCMIN else Unit.MM,
            notation=_NOTATION[wears],
            derivations=tuple(
                Derivation(title, _formula(value, row.unit), (), result, self.origin(row))
                for name, title in _TITLES.items()
                if (result := row.converted(value := getattr(row, name))) is not None
            ),
        )


def built_in(marking: str, system: System = System.GOST) -> Limits | None:
    with suppress(DesignationError):
        return derive_limits(marking, None, Preferences(system))
    return None


def working_shape(limits: Limits) -> Shape | None:
    shapes = {element.shape for element in limits.elements if element.code in limits.usual_codes}
    return max(shapes - {Shape.FLAT}, default=None)


def are_opposite(one: Shape | None, other: Shape | None) -> bool:
    """A snap and a ring both gauge a shaft."""
    return one is not None and other is not None and (one == Shape.PLUG) != (other == Shape.PLUG)


def is_for_checking(code: str) -> bool:
    return bool(_FOR_CHECKING.match(comparable(code)))


def _by_order(rows: Sequence[TableRow]) -> set[Wears]:
    """A plug's GO end is the smaller one. A thread's crests say nothing, since NOGO's are cut short."""
    sizes = {(row.element, row.feature): row for row in rows}
    for feature in (PITCH_DIAMETER, "size"):
        go, nogo = sizes.get(("GO", feature)), sizes.get(("NOGO", feature))
        if (
            go
            and nogo
            and go.new_min
            and go.new_max
            and nogo.new_min
            and nogo.new_max
            and go.unit == nogo.unit
        ):
            if go.new_max < nogo.new_min:
                return {Wears.DOWN}
            if go.new_min > nogo.new_max:
                return {Wears.UP}
    return set()


def _formula(value: Decimal, unit: Unit) -> str:
    return f"{value:f}" + {Unit.INCH: " × 25.4", Unit.UM: " / 1000"}.get(unit, "")


def _traced(feature: Feature, origin: Phrase) -> Feature:
    derivations = (
        replace(each, source=Phrase("%(source)s. %(origin)s", source=each.source, origin=origin))
        for each in feature.derivations
    )
    return replace(feature, derivations=tuple(derivations))
