"""Gathers every figure that the formulas of one thread's gauges name."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, DesignationError, Figure, Unit
from standards.threads.designation import Thread
from standards.threads.formula import Sheet
from standards.threads.standard import ThreadStandard
from standards.threads.table import Row, Table
from standards.threads.workpiece import FROM_MARKING, given, settled

_THREAD_GAUGE = ("T_R", "T_PL", "T_CP", "m", "Z_R", "Z_PL")
_PROFILE = ("ac", "b1", "r1", "b2", "r2", "b3", "S", "F3_min", "F3_max")


def sheets(
    standard: ThreadStandard, thread: Thread, workpiece: Iterable[Figure], confirmations: Confirmations
) -> tuple[Sheet, Sheet]:
    """The set's sheet, and that of its GO thread gauges, which differs if they take a finer grade."""
    pitch = Figure("P", thread.pitch, Unit.MM, FROM_MARKING)
    sheet = Sheet(pitch, *workpiece)
    sheet.add(Figure("F1", thread.pitch / 10, Unit.MM, Phrase("0.1 P")), pitch)
    profile = standard.profile.row(pitch=thread.pitch)
    for column in _PROFILE:
        sheet.add(profile.figure(column, confirmations))
    for figure in standard.own_figures(thread, confirmations):
        sheet.add(figure)
    standard.add_sizes(thread, sheet)
    _add_plain_tolerances(standard, thread, sheet, confirmations)
    _add_engagement(standard, thread, sheet, confirmations)
    sheet.add(given(thread, "reserve"))
    tolerance = sheet["TD2" if thread.is_internal else "Td2"]
    row = _add_gauge_tolerances(standard, thread, sheet, tolerance, confirmations)
    printed, doubt = standard.setting_offset
    offset = Figure("δ", sheet.value(printed) * 1000, Unit.UM, doubt)
    sheet.add(settled(offset, f"{row.key}/kind-10", doubt, confirmations), *sheet.inputs(printed))
    if not (grade := thread.option("go_grade")):
        return sheet, sheet
    finer = standard.pitch_diameter_tolerance(thread, int(grade), confirmations)
    assert finer is not None
    go_sheet = sheet.copy()
    finer = replace(finer, symbol=f"{finer.symbol}({grade})")
    _add_gauge_tolerances(standard, thread, go_sheet, finer, confirmations)
    return sheet, go_sheet


def _add_gauge_tolerances(
    standard: ThreadStandard, thread: Thread, sheet: Sheet, tolerance: Figure, confirmations: Confirmations
) -> Row:
    row = _row_for(standard.gauge_tolerances, tolerance)
    for column in _THREAD_GAUGE:
        sheet.add(row.figure(column, confirmations), tolerance)
    # The wear plugs of a ring take the ring's wear allowance.
    for symbol in ("W_GO", "W_NG"):
        column = f"{symbol}_{'plug' if thread.is_internal else 'ring'}"
        sheet.add(row.figure(column, confirmations, symbol), tolerance)
    return row


def _add_plain_tolerances(
    standard: ThreadStandard, thread: Thread, sheet: Sheet, confirmations: Confirmations
) -> None:
    table, tolerance = (
        (standard.plain_plugs, sheet["TD1"]) if thread.is_internal else (standard.plain_snaps, sheet["Td"])
    )
    row = _row_for(table, tolerance)
    for column in ("H1", "Z1", "H2", "Hp", "Z2"):
        sheet.add(row.figure(column, confirmations), tolerance)


def _row_for(table: Table, tolerance: Figure) -> Row:
    row = table.row(within=tolerance.value)
    if not row.cells:
        message = Phrase(
            "%(table)s has no row for %(symbol)s = %(value)s µm. "
            "Register the gauge with the limits of its drawing.",
            table=table.source,
            symbol=tolerance.symbol,
            value=tolerance.value,
        )
        raise DesignationError(message)
    return row


def _add_engagement(
    standard: ThreadStandard, thread: Thread, sheet: Sheet, confirmations: Confirmations
) -> None:
    """Nk is the middle of group N. Outside that group the engagement's own length takes its place."""
    row = standard.engagement.row(pitch=thread.pitch, within=thread.diameter)
    group = [figure for column in ("N_min", "N_max") if (figure := row.figure(column, confirmations))]
    length = given(thread, "engagement", Unit.MM, "Nk")
    found = ""
    if length and group:
        found = "S" if length.value <= group[0].value else "L" if length.value > group[1].value else "N"
        if thread.length_group not in ("", found):
            message = Phrase(
                "An engagement of %(length)s mm is in group %(found)s, not %(group)s.",
                length=length.value,
                found=found,
                group=thread.length_group,
            )
            raise DesignationError(message)
    if length and found != "N" and (found != "S" or standard.short_engagement_counts):
        source = Phrase("The length of engagement in the marking, in place of the middle of group N")
        sheet.add(replace(length, source=source), *group)
    elif group and not thread.length_group:
        middle = (group[0].value + group[1].value) / Decimal(2)
        sheet.add(Figure("Nk", middle, Unit.MM, Phrase("The middle of engagement group N")), *group)
