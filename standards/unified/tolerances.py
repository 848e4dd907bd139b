"""The X and W tolerances of ASME B1.2."""

from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, DesignationError, Figure, Unit
from standards.tables import read_rows
from standards.unified.thread import Thread, pair_text

_ROWS = {grade: read_rows("standards.unified", f"{grade.lower()}_tolerances.csv") for grade in "XW"}
_SOURCES = {
    "pitch": Phrase("ASME B1.2, %(grade)s tolerance of the pitch diameter, %(range)s"),
    "crest": Phrase("ASME B1.2, %(grade)s tolerance of the major and minor diameters, %(range)s"),
}


def is_tabulated(diameter: Decimal, tpi: Decimal, grade: str = "X") -> bool:
    return _row(grade, diameter, tpi) is not None


def tolerance(thread: Thread, grade: str, column: str, confirmations: Confirmations) -> Figure:
    """`column` is `pitch` or `crest`."""
    row = _row(grade, thread.diameter, thread.tpi)
    if row is None:
        raise untabulated(thread.diameter, thread.tpi)
    sizes = Phrase(
        "%(tpi)s threads per inch, over %(over)s to %(up_to)s in",
        tpi=thread.tpi,
        over=Decimal(row["over_in"]),
        up_to=Decimal(row["up_to_in"]),
    )
    key = f"asme-b1.2/{grade}-{column}/{row['tpi']}/{row['over_in']}-{row['up_to_in']}"
    source = _SOURCES[column].filled(grade=grade, range=sizes)
    is_confirmed = row[f"{column}_sources"] != "1"
    figure = Figure(grade, Decimal(row[f"{column}_in"]), Unit.INCH, source, "" if is_confirmed else key)
    return figure.settled_by(confirmations)


def untabulated(diameter: Decimal, tpi: Decimal) -> DesignationError:
    message = Phrase(
        "ASME B1.2 gives no gauge tolerances for %(thread)s. "
        "Register the gauge with the limits of its drawing.",
        thread=pair_text(diameter, tpi),
    )
    return DesignationError(message)


def _row(grade: str, diameter: Decimal, tpi: Decimal) -> dict[str, str] | None:
    rows = (row for row in _ROWS[grade] if row["tpi"] == str(tpi))
    return next((row for row in rows if Decimal(row["over_in"]) < diameter <= Decimal(row["up_to_in"])), None)
