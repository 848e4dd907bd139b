"""The features beside the diameters: root, truncation, flank angle, pitch and working length."""

from collections.abc import Iterator
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import GROOVE_SYMMETRY, WIDEST_GROOVE, Confirmations, Feature, Figure, Shape, Unit
from standards.threads.designation import Thread
from standards.threads.formula import Sheet, Zone, at_least, at_most
from standards.threads.kinds import Formulas, Kind, Profile
from standards.threads.standard import ThreadStandard
from standards.threads.workpiece import given

_ROOTS = {
    "b1": Phrase("Root groove width b1"),
    "r1": Phrase("Root radius r1"),
    "b2": Phrase("Root groove width b2"),
    "r2": Phrase("Root radius r2"),
}
_ROLLER_RUNOUT = Decimal(5)
_PLAIN_GO_RING_OR_SNAP = 17


def profile_features(
    standard: ThreadStandard,
    thread: Thread,
    kind: Kind,
    row: Formulas,
    sheet: Sheet,
    confirmations: Confirmations,
) -> tuple[Feature, ...]:
    """A figure that the standard does not give for this thread is left out."""
    if kind.profile == Profile.PLAIN:
        return tuple(_plain_lengths(standard, kind, row, sheet))
    features = [
        sheet.feature(symbol, _ROOTS[symbol], at_most(symbol), standard.table(1))
        for symbol in standard.roots(kind, thread)
        if symbol in sheet
    ]
    if kind.profile == Profile.TRUNCATED:
        features += _truncation(sheet, standard.table(2))
    features += _flank_angle(standard, thread, kind, confirmations)
    features += _pitch(standard, thread, row, sheet, confirmations)
    features += _length("length", Phrase("Working length"), row.length, sheet, standard.table(3))
    if kind.shape == Shape.SNAP:
        source = standard.table(row.table)
        runout = Sheet(Figure("runout", _ROLLER_RUNOUT, Unit.UM, source))
        features.append(runout.feature("runout", Phrase("Runout of the rollers"), at_most("runout"), source))
    return tuple(features)


def _truncation(sheet: Sheet, source: Phrase) -> Iterator[Feature]:
    reference = Zone("F1", "F1", note=Phrase("F1 serves to compute the crest diameter and is not measured."))
    yield sheet.feature("F1", Phrase("Crest above the pitch line F1, for reference"), reference, source)
    height = Zone("F3_min", "F3_max", note=Phrase("F3 may be checked in place of b3 and its symmetry."))
    yield sheet.feature("F3", Phrase("Height of the truncated profile F3"), height, source)
    if "b3" in sheet:
        note = Phrase("The deviation may grow by twice the unused part of the symmetry tolerance S.")
        yield sheet.feature("b3", Phrase("Groove width b3"), Zone("b3 − S", WIDEST_GROOVE, note=note), source)
        yield sheet.feature(GROOVE_SYMMETRY, Phrase("Symmetry of the groove"), at_most("S"), source)


def _flank_angle(
    standard: ThreadStandard, thread: Thread, kind: Kind, confirmations: Confirmations
) -> Iterator[Feature]:
    column = ("full" if kind.profile == Profile.FULL else "truncated") + _grade_suffix(thread)
    if half := standard.flank_angle.row(pitch=thread.pitch).figure(column, confirmations, "Δα"):
        label = Phrase("Deviation of the flank angle")
        yield Sheet(half).feature(
            "flank_angle", label, Zone("−Δα", "Δα"), standard.table(6), unit=Unit.ARCMIN
        )


def _pitch(
    standard: ThreadStandard, thread: Thread, row: Formulas, sheet: Sheet, confirmations: Confirmations
) -> Iterator[Feature]:
    note = None
    grounds: tuple[Figure, ...]
    if stated := given(thread, "gauge_length", Unit.MM):
        length, grounds = stated.value, (stated,)
    elif _is_known(row.length, sheet):
        length, grounds = sheet.value(row.length), sheet.inputs(row.length)
        note = Phrase("For the least working length. A longer gauge may have a wider tolerance.")
    else:
        return
    column = "T_P" + _grade_suffix(thread)
    if tolerance := standard.pitch_tolerance.row(within=length).figure(column, confirmations, "T_P"):
        own = Sheet()
        own.add(tolerance, *grounds)
        label = Phrase("Deviation of the pitch, between any two turns")
        yield own.feature("pitch_deviation", label, Zone("−T_P", "T_P", note=note), standard.table(7))


def _plain_lengths(standard: ThreadStandard, kind: Kind, row: Formulas, sheet: Sheet) -> Iterator[Feature]:
    source = standard.table(4)
    if kind.number == _PLAIN_GO_RING_OR_SNAP:
        yield from _length("length", Phrase("Working length of a snap"), row.length, sheet, source)
        yield from _length("ring_length", Phrase("Working length of a ring"), "0.8·Nk", sheet, source)
    else:
        yield from _length("length", Phrase("Working length"), row.length, sheet, source)


def _length(name: str, label: Phrase, formula: str, sheet: Sheet, source: Phrase) -> Iterator[Feature]:
    if _is_known(formula, sheet):
        yield sheet.feature(name, label, at_least(formula), source)


def _is_known(length: str, sheet: Sheet) -> bool:
    return bool(length) and ("Nk" not in length or "Nk" in sheet)


def _grade_suffix(thread: Thread) -> str:
    """Tables 6 and 7 have columns of their own for grade 2."""
    return "_2" if thread.field.grade == 2 else ""
