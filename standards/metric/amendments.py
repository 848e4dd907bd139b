"""Annex A of GOST 24997-2004, and the notes under its tables 10 to 13 that change a limit."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, Derivation, DesignationError, Feature, Figure, Shape, Unit
from standards.metric.formulas import FORMULAS
from standards.threads.designation import Thread
from standards.threads.formula import STEP, Sheet, Zone
from standards.threads.kinds import KINDS, Formulas, Kind, Profile

_TAN_30 = 1 / Decimal(3).sqrt()
_ANNEX = Phrase("GOST 24997-2004, annex A")

# How far a diameter lies from the sharp apex where the profile has a flat of 0.03 mm.
_FLAT = Figure("f", (Decimal("0.03") / _TAN_30).quantize(STEP), Unit.MM, Phrase("0.03 mm / tan 30°"))
_BLUNTED = Phrase(
    "The flanks meet before the formula's diameter, so the note under the table allows a flat of 0.03 mm."
)
_CREST_FLAT = Figure(
    "a_CP",
    Decimal("0.03"),
    Unit.MM,
    Phrase(
        "GOST 24997-2004, table 10, note 6: the widest flat allowed. "
        "The note does not place the zones: a reduced check plug is taken to have this flat at its "
        "smallest major diameter, and a ring's root to clear its plugs"
    ),
    "metric/note-6/flat",
)
_BLUNTED_PLUG = Phrase(
    "The flanks meet before the formula's diameter, so note 6 under table 10 reduces it. "
    "Its tolerance stays that of the table."
)
_CLEARS_PLUGS = Phrase(
    "Note 6 under table 10 reduces this diameter. It still has to clear the crests of the ring's check plugs."
)
_RAISED = Phrase("By note 8 under table 10, it starts no lower than the GO ring's minor diameter.")

# Clause A.1. A gauge without diameters of its own takes those of the ring that it stands in for.
_RING_OF = {1: 1, 4: 1, 7: 1, 9: 11, 11: 11, 14: 11, 26: 27, 27: 27}
# Clause A.3. The other plugs keep the figures of table 1.
_PLUGS = frozenset({3, 5, 6, 10, 15, 16, 21, 22, 34, 35, 36, 37})
_GO_RING_OF = {11: 1, 14: 4}


def crest_flat(confirmations: Confirmations) -> Figure:
    """Note 6 bounds the flat, but does not say where a check plug's tolerance then lies."""
    flat = _CREST_FLAT.settled_by(confirmations)
    if not 0 < flat.value <= _CREST_FLAT.value:
        raise DesignationError(
            Phrase("By note 6 under table 10, the flat is above zero and at most 0.03 mm.")
        )
    return flat


def amend(
    kind: Kind, rows: Mapping[int, Formulas], thread: Thread, base: Sheet, go_sheet: Sheet
) -> tuple[Formulas, Sheet, tuple[Feature, ...]]:
    row = rows[kind.number]
    if kind.profile == Profile.PLAIN:
        return row, base, ()
    sheet = base.copy()
    sheet.add(_FLAT)
    middle = _middle(kind)
    features: tuple[Feature, ...] = ()
    if kind.number in _RING_OF or kind.number in _PLUGS:
        features = _actual_root(kind, middle, sheet)
        if thread.option("root"):
            row = _with_actual_radius(row)
    if kind.number in _GO_RING_OF:
        row = _above_go_ring(row, rows[_GO_RING_OF[kind.number]], sheet, go_sheet)
    return _blunted(kind, row, middle, sheet), sheet, features


def _middle(kind: Kind) -> str:
    zone = FORMULAS[_RING_OF.get(kind.number, kind.number)].pitch_diameter
    assert zone is not None
    return zone.high.rpartition(" + ")[0]


def _actual_root(kind: Kind, middle: str, sheet: Sheet) -> tuple[Feature, ...]:
    """b and r of the actual profile; the radius goes on the sheet. At zero or less, any groove will do."""
    if kind.shape == Shape.PLUG:
        minor = FORMULAS[kind.number].minor
        assert minor is not None
        index, outer, inner = 2, middle, minor.high.removesuffix(" − H/6")
    else:
        index, outer, inner = 1, "d + es_d + T_PL", middle
    width = (sheet.exact("H") - sheet.exact(outer) + sheet.exact(inner)) * _TAN_30
    inputs = sheet.inputs(f"H + {outer} + {inner}")
    formula = f"(H − (({outer}) − ({inner})))·tan 30°"
    b, r = (max(value, Decimal(0)).quantize(STEP, ROUND_HALF_UP) for value in (width, width * _TAN_30))
    sheet.add(Figure("r", r, Unit.MM, _ANNEX), *inputs)
    if not r:
        return ()
    return (
        _tool_size(f"b{index}", Phrase("Groove width of the actual profile"), formula, inputs, b),
        _tool_size(f"r{index}", Phrase("Root radius of the actual profile"), f"{formula}·tan 30°", inputs, r),
    )


def _tool_size(
    symbol: str, label: Phrase, formula: str, inputs: tuple[Figure, ...], value: Decimal
) -> Feature:
    note = Phrase("For designing the threading tool; it need not be checked.")
    derivation = Derivation(label, formula, inputs, value, _ANNEX, note)
    return Feature(f"{symbol}_actual", label, None, value, main=False, derivations=(derivation,))


def _with_actual_radius(row: Formulas) -> Formulas:
    """Note 9 under table 10, and its like under tables 11 to 13."""
    major = row.major and replace(row.major, low=row.major.low.replace("H/12", "r"))
    minor = row.minor and replace(row.minor, high=row.minor.high.replace("H/6", "r"))
    return replace(row, major=major, minor=minor)


def _above_go_ring(row: Formulas, go_row: Formulas, sheet: Sheet, go_sheet: Sheet) -> Formulas:
    assert row.minor is not None
    assert go_row.minor is not None
    floor = go_sheet.value(go_row.minor.low)
    if sheet.value(row.minor.low) >= floor:
        return row
    source = Phrase("The GO ring's smallest minor diameter")
    sheet.add(Figure("D1_GO", floor, Unit.MM, source), *go_sheet.inputs(go_row.minor.low))
    return replace(row, minor=Zone("D1_GO", "D1_GO + 2·T_R", note=_RAISED))


def _blunted(kind: Kind, row: Formulas, middle: str, sheet: Sheet) -> Formulas:
    """Note 6 under table 10 and note 2 under table 11: a fine pitch with a wide tolerance."""
    outer_apex, inner_apex = f"{middle} + H", f"{middle} − H"
    if kind.number in _GO_RING_OF and sheet.exact(outer_apex) <= sheet.exact("d + es_d"):
        return replace(row, major=_reduced_root(row, outer_apex, sheet))
    if kind.number == 22 and sheet.exact(inner_apex) >= sheet.exact("D1 + EI_D1"):
        return replace(row, minor=Zone(high=f"{inner_apex} + f", note=_BLUNTED))
    if row.table == 10 and not kind.is_working:
        return replace(row, major=_check_plug_crest(kind, sheet))
    return row


def _check_plug_crest(kind: Kind, sheet: Sheet) -> Zone:
    crest, apex = FORMULAS[kind.number].major, f"{_middle(kind)} + H"
    assert crest is not None
    if sheet.exact(apex) >= sheet.exact(crest.low):
        return crest
    # A flat lies its width / tan 30° below the apex, on the diameter.
    least = f"{apex} − 1.732·a_CP"
    tolerance = "2·T_PL" if kind.profile == Profile.FULL else "T_PL"
    return Zone(least, f"{least} + {tolerance}", note=_BLUNTED_PLUG)


def _reduced_root(ring: Formulas, apex: str, sheet: Sheet) -> Zone:
    """A plug that stopped on its crests would pass a worn ring, so the root clears the largest of them."""
    crests = [_check_plug_crest(KINDS[number], sheet).high for number, _ in ring.check_plugs]
    largest = max(map(sheet.value, crests))
    if largest <= sheet.value(f"{apex} − f"):
        return Zone(low=f"{apex} − f", note=_BLUNTED)
    source = Phrase("The largest major diameter of the ring's check plugs")
    sheet.add(Figure("d_CP", largest, Unit.MM, source), *sheet.inputs(" + ".join([*crests, "a_CP"])))
    return Zone(low="d_CP", note=_CLEARS_PLUGS)
