"""The sizes and tolerances of a G thread."""

from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import DesignationError, Figure, UnclearDesignation, Unit
from standards.pipe.designation import PipeThread
from standards.tables import read_rows
from standards.threads.formula import Sheet, Zone

_ROWS = {row.pop("size"): row for row in read_rows("standards.pipe", "threads.csv")}
SIZES = tuple(_ROWS)
INTERNAL_PITCH_DIAMETER = Zone("d2", "d2 + TD2")


def thread_figures(thread: PipeThread) -> Sheet:
    if thread.size not in _ROWS:
        message = Phrase(
            "ISO 228-1 has no size %(size)s. Its sizes are %(sizes)s. "
            "For another, enter the limits in a laboratory's table.",
            size=thread.size,
            sizes=", ".join(SIZES),
        )
        raise DesignationError(message)
    source = Phrase.verbatim(f"ISO 228-1, G{thread.size}")
    sheet = Sheet()
    for column, cell in _ROWS[thread.size].items():
        symbol, _, unit = column.rpartition("_")
        if symbol:
            sheet.add(Figure(symbol, Decimal(cell), Unit(unit), source))
    return sheet


def check_pitch(thread: PipeThread, tpi: str) -> None:
    if tpi and thread.size in _ROWS and tpi != _ROWS[thread.size]["tpi"]:
        message = Phrase(
            "G%(size)s has %(own)s threads per inch, not %(typed)s.",
            size=thread.size,
            own=_ROWS[thread.size]["tpi"],
            typed=tpi,
        )
        raise UnclearDesignation(message)


def workpiece_sizes(thread: PipeThread, sheet: Sheet) -> Phrase:
    if thread.grade:
        pitch, crest = Zone(f"d2 − Td2_{thread.grade}", "d2"), Zone("d − Td", "d")
        template = Phrase(
            "The external thread has a pitch diameter of %(low)s to %(high)s mm "
            "and a major diameter of %(crest_low)s to %(crest_high)s mm."
        )
    else:
        pitch, crest = INTERNAL_PITCH_DIAMETER, Zone("d1", "d1 + TD1")
        template = Phrase(
            "The internal thread has a pitch diameter of %(low)s to %(high)s mm "
            "and a minor diameter of %(crest_low)s to %(crest_high)s mm."
        )
    low, high, crest_low, crest_high = map(sheet.exact, (pitch.low, pitch.high, crest.low, crest.high))
    return template.filled(low=low, high=high, crest_low=crest_low, crest_high=crest_high)
