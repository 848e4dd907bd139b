"""The workpiece's limits by ASME B1.1: an engraved figure, or else a printed one, or else the formula."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, Figure, UnclearDesignation, Unit
from standards.naming import with_decimals
from standards.tables import read_rows
from standards.unified.thread import Thread, rounded

# Printed limits that differ from the formulas, and the threads whose printed limits were seen at all.
_EXCEPTIONS = {(row["thread"], row["limit"]): row for row in read_rows("standards.unified", "exceptions.csv")}
_COMPARED = frozenset(row["thread"] for row in read_rows("standards.unified", "compared.csv"))

_EXTERNAL_SHARES = {1: Decimal("1.5"), 2: Decimal(1), 3: Decimal("0.75")}
_INTERNAL_SHARES = {1: Decimal("1.95"), 2: Decimal("1.3"), 3: Decimal("0.975")}
_ALLOWANCE_SHARES = {1: Decimal("0.3"), 2: Decimal("0.3"), 3: Decimal(0)}
_SIDE_NAMES = {"go": Phrase("GO"), "nogo": Phrase("NOGO")}


@dataclass(frozen=True)
class Workpiece:
    """`go` and `nogo` are the pitch diameters that those gauges check, and `major` the GO side's."""

    go: Figure
    nogo: Figure
    major: Figure
    notes: tuple[Phrase, ...] = ()

    def pitch_diameter(self, side: str) -> Figure:
        return self.go if side == "go" else self.nogo


def tabulated(thread: Thread) -> Workpiece:
    figures, notes = [], []
    for figure in _by_formula(thread):
        row = _EXCEPTIONS.get((thread.name, figure.symbol))
        figures.append(_as_printed(thread, figure, row) if row else figure)
        if row:
            note = Phrase(
                "%(symbol)s is %(printed)s in, as older tables and gauge makers' charts print it. "
                "The formula gives %(computed)s in."
            )
            notes.append(note.filled(symbol=figure.symbol, printed=figures[-1].value, computed=figure.value))
    if thread.name not in _COMPARED:
        notes.append(
            Phrase(
                "This thread's limits come from the formulas, and older tables may differ in the last digit. "
                "If a pitch diameter is engraved on the gauge, enter it."
            )
        )
    go, nogo, major = figures
    return Workpiece(go, nogo, major, tuple(notes))


def telling(workpiece: Workpiece, engraved: Mapping[str, Decimal]) -> dict[str, Decimal]:
    """The engraved pitch diameters that differ from the tables, or that settle an unconfirmed one."""
    figures = {side: workpiece.pitch_diameter(side) for side in _SIDE_NAMES if side in engraved}
    return {
        side: engraved[side]
        for side, figure in figures.items()
        if figure.unconfirmed_key or figure.value != engraved[side]
    }


def settled(workpiece: Workpiece, engraved: Mapping[str, Decimal], confirmations: Confirmations) -> Workpiece:
    # Any further, and the figure is nearer to the other gauge's than to its own.
    reach = abs(workpiece.nogo.value - workpiece.go.value) / 2
    figures, notes = [], list(workpiece.notes)
    for side, built_in in (("go", workpiece.go), ("nogo", workpiece.nogo), ("major", workpiece.major)):
        figure = built_in.settled_by(confirmations)
        if side in engraved:
            figure = Figure(built_in.symbol, engraved[side], Unit.INCH, Phrase("Engraved on the gauge"))
        check_near(figure, built_in.value, reach)
        if side in engraved and figure.value != built_in.value:
            note = Phrase(
                "%(code)s: the engraved pitch diameter, %(engraved)s in, is used. "
                "It differs by %(difference)s in from the standard's %(computed)s in.",
                code=_SIDE_NAMES[side],
                engraved=figure.value,
                difference=abs(figure.value - built_in.value),
                computed=built_in.value,
            )
            notes.append(note)
        figures.append(figure)
    go, nogo, major = figures
    return Workpiece(go, nogo, major, tuple(notes))


def check_near(figure: Figure, expected: Decimal, reach: Decimal) -> None:
    if abs(figure.value - expected) >= reach:
        message = Phrase(
            "%(value)s in is too far from this thread's %(symbol)s, %(expected)s in. Check the figure, the "
            "side and the class. Register a modified gauge with the limits of its drawing.",
            value=figure.value,
            symbol=figure.symbol,
            expected=expected,
        )
        raise UnclearDesignation(message)


def two_thirds_power(pitch: Decimal) -> Decimal:
    # Rounded far below any figure's last place, so that (1/8)^(2/3) is exactly 1/4.
    return rounded(pitch ** (Decimal(2) / 3), 20)


def _by_formula(thread: Thread) -> tuple[Figure, Figure, Figure]:
    diameter, pitch = thread.diameter, thread.pitch
    by_diameter = thread.series in ("UNC", "UNF") or thread.is_coarse_constant_pitch
    engagement = diameter if by_diameter else 9 / thread.tpi
    roots = rounded(diameter ** (Decimal(1) / 3), 20) + engagement.sqrt()
    unit = rounded(Decimal("0.0015") * roots + Decimal("0.015") * two_thirds_power(pitch), 6)
    basic = rounded(diameter - Decimal("0.64951905") * pitch)
    # The sources disagree on the length of engagement of these.
    is_disputed = thread.grade == 1 and thread.is_coarse_constant_pitch

    def limit(symbol: str, value: Decimal, formula: str, *, sure: bool = not is_disputed) -> Figure:
        source = Phrase(
            "ASME B1.1, %(thread)s: %(formula)s", thread=thread.name, formula=with_decimals(formula)
        )
        return Figure(symbol, rounded(value), Unit.INCH, source, "" if sure else _key(thread, symbol))

    if thread.is_internal:
        tolerance = rounded(_INTERNAL_SHARES[thread.grade] * unit, 6)
        return (
            limit("D2min", basic, "D − 0.64951905·P", sure=True),
            limit("D2max", basic + tolerance, f"D2min + TD2; TD2 = {tolerance}"),
            limit("D", diameter, "D", sure=True),
        )
    allowance = rounded(_ALLOWANCE_SHARES[thread.grade] * unit)
    tolerance = rounded(_EXTERNAL_SHARES[thread.grade] * unit, 6)
    return (
        limit("d2max", basic - allowance, f"D − 0.64951905·P − es; es = {allowance}"),
        limit("d2min", basic - allowance - tolerance, f"d2max − Td2; Td2 = {tolerance}"),
        limit("dmax", diameter - allowance, f"D − es; es = {allowance}"),
    )


def _as_printed(thread: Thread, figure: Figure, row: Mapping[str, str]) -> Figure:
    return replace(
        figure,
        value=Decimal(row["printed_in"]),
        source=Phrase("ASME B1.1, the table of limits, %(thread)s", thread=thread.name),
        unconfirmed_key=_key(thread, figure.symbol) if row["sources"] == "1" else "",
    )


def _key(thread: Thread, symbol: str) -> str:
    return f"asme-b1.1/{thread.key}/{symbol}"
