"""Works out every gauge of the set for one thread."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from gaugetrack.common.phrases import Phrase
from standards.limits import (
    CheckPlug,
    Confirmations,
    Element,
    Feature,
    Notation,
    Shape,
    Span,
    ThreadForm,
    UnclearDesignation,
    Wears,
)
from standards.threads.designation import Thread
from standards.threads.formula import Sheet, Zone, around
from standards.threads.kinds import (
    FIRST_SORTING_KIND,
    FOR_GROUPS,
    GO,
    GO_SIDE,
    KINDS,
    NOGO,
    WITH_RESERVE,
    Formulas,
    Kind,
    Profile,
)
from standards.threads.profile import profile_features
from standards.threads.standard import ThreadStandard

_PITCH_DIAMETER = Phrase("Pitch diameter")
_MAJOR = Phrase("Major diameter")
_MINOR = Phrase("Minor diameter")
_SIZE = Phrase("Size")
_RESERVE = Phrase("The smallest size is raised by a reserve for wear, as table 5 allows.")
_USUAL_ALIASES = {GO: ("GO", GO, "PR"), NOGO: ("NOGO", NOGO, "NE", "HE", "NO-GO", "NO GO", "NOT GO")}


def kinds_of(standard: ThreadStandard, thread: Thread) -> tuple[Kind, ...]:
    sorting = FOR_GROUPS.get(thread.option("groups"), frozenset())
    return tuple(
        KINDS[number]
        for number in sorted(standard.formulas)
        if KINDS[number].for_internal_thread == thread.is_internal
        and (number < FIRST_SORTING_KIND or number in sorting)
    )


def gauge_set(
    standard: ThreadStandard, thread: Thread, sheet: Sheet, go_sheet: Sheet, confirmations: Confirmations
) -> tuple[Element, ...]:
    usual = ((34, 22) if thread.is_internal else (27, 11)) if thread.option("groups") else (1, 11, 21, 22)
    form = ThreadForm(thread.pitch, thread.starts, standard.angle)
    rows = _with_options(standard.formulas, thread)
    spans = _workpiece(standard, thread, sheet)
    # Most kinds share their profile's features with others.
    profiles: dict[object, tuple[Feature, ...]] = {}
    elements = []
    for kind in kinds_of(standard, thread):
        base = go_sheet if kind.number in GO_SIDE else sheet
        row, own, more = standard.amended(kind, rows, thread, base, go_sheet)
        key = (kind.shape, kind.profile, row.length, kind.is_working and kind.number)
        if key not in profiles:
            profiles[key] = profile_features(standard, thread, kind, row, sheet, confirmations)
        if "reserve" in own and kind.number in WITH_RESERVE:
            _check_reserve(own)
        diameters = tuple(_diameters(kind, row, own, spans, standard.table(row.table)))
        _check_possible(kind, diameters)
        elements.append(
            Element(
                code=kind.code,
                label=kind.label,
                features=(*diameters, *profiles[key], *more),
                default=kind.number in usual,
                aliases=_aliases(kind, usual=kind.number in usual),
                shape=kind.shape,
                thread=None if kind.profile == Profile.PLAIN else form,
                check_plugs=tuple(
                    CheckPlug(str(plug), KINDS[plug].mark, role) for plug, role in row.check_plugs
                ),
            )
        )
    return tuple(standard.finished(element, confirmations) for element in elements)


def _with_options(formulas: Mapping[int, Formulas], thread: Thread) -> Mapping[int, Formulas]:
    rows = dict(formulas)
    if thread.option("minor_tolerance"):
        minor = rows[1].minor
        assert minor is not None
        rows[1] = replace(rows[1], minor=around(minor.low.removesuffix(" − T_R/2"), "T_R"))
    if thread.option("reserve"):
        for number in WITH_RESERVE & rows.keys():
            zone = rows[number].pitch_diameter
            assert zone is not None
            raised = Zone(f"{zone.low} + reserve", zone.high, zone.low, _RESERVE)
            rows[number] = replace(rows[number], pitch_diameter=raised)
    return rows


def _workpiece(standard: ThreadStandard, thread: Thread, sheet: Sheet) -> Mapping[str, Span]:
    major, minor = standard.crest_limits
    if thread.is_internal:
        crest = sheet.span(Zone(minor, f"{minor} + TD1"))
        return {"pitch_diameter": sheet.span(Zone("D2 + EI", "D2 + EI + TD2")), "minor": crest, "size": crest}
    crest = sheet.span(Zone(f"{major} − Td", major))
    return {"pitch_diameter": sheet.span(Zone("d2 + es − Td2", "d2 + es")), "major": crest, "size": crest}


def _diameters(
    kind: Kind, row: Formulas, sheet: Sheet, spans: Mapping[str, Span], source: Phrase
) -> Iterator[Feature]:
    is_plug = kind.shape == Shape.PLUG
    for name, label, zone, main in (
        ("pitch_diameter", _PITCH_DIAMETER, row.pitch_diameter, True),
        ("size", _SIZE, row.size, True),
        ("major", _MAJOR, row.major, False),
        ("minor", _MINOR, row.minor, False),
    ):
        if zone is None:
            continue
        # A root touches nothing, so it does not wear.
        wears = bool(zone.wear) or (kind.is_working and name != ("minor" if is_plug else "major"))
        yield sheet.feature(
            name,
            label,
            zone,
            source,
            main=main,
            wears=(Wears.DOWN if is_plug else Wears.UP) if wears else None,
            notation=Notation.MINUS if is_plug else Notation.PLUS,
            workpiece=spans.get(name),
        )


def _aliases(kind: Kind, *, usual: bool) -> tuple[str, ...]:
    numbered = (f"{kind.mark}({kind.number})", kind.numbered_mark)
    if usual:
        return (*_USUAL_ALIASES[kind.mark], *numbered)
    return numbered if kind.mark in _USUAL_ALIASES else (kind.mark, *numbered)


def _check_reserve(sheet: Sheet) -> None:
    most = sheet["T_CP"].value / 2
    if sheet["reserve"].value > most:
        raise UnclearDesignation(Phrase("The reserve is at most T_CP/2, here %(most)s µm.", most=most))


def _check_possible(kind: Kind, diameters: tuple[Feature, ...]) -> None:
    if any(derivation.result <= 0 for feature in diameters for derivation in feature.derivations):
        message = Phrase(
            "Gauge %(mark)s would have a diameter of zero or less. Check the pitch and the deviations.",
            mark=kind.numbered_mark,
        )
        raise UnclearDesignation(message)
