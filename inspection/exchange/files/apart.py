"""Reading a file in a process of its own, so that no file can take the server down."""

import logging
from collections.abc import Callable

from gaugetrack.common.child import Interrupted, OutOfMemory, OutOfTime, called_in_child
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.exchange.files.columns import Layout
from inspection.exchange.files.finding import table_in
from inspection.exchange.files.opening import is_delimited
from inspection.exchange.files.sheets import MEGABYTE, check_size
from inspection.exchange.files.table import Options, Table

logger = logging.getLogger(__name__)

# With the caller's copies of the largest file, it stays within a gigabyte.
MOST_MEGABYTES = 850
MOST_SECONDS = 300

# Text with separators holds only what it spells out, so this much of it is harmless.
_SMALL = MEGABYTE


def table_read_apart(
    content: bytes, layout: Layout, options: Options, on_row: Callable[[int], None]
) -> Table:
    check_size(len(content))
    if len(content) <= _SMALL and is_delimited(content, options.encoding):
        return table_in(content, layout, options, on_row)
    on_row(0)
    try:
        table: Table = called_in_child(
            "inspection.exchange.files.finding:detached_table_in",
            *(content, layout, options),
            seconds=MOST_SECONDS,
            megabytes=MOST_MEGABYTES,
        )
    except Interrupted as error:
        logger.warning("%s", str(error).partition("\n")[0] if isinstance(error, OutOfMemory) else error)
        raise _refusal(error) from None
    return table


def _refusal(error: Interrupted) -> Refusal:
    if isinstance(error, OutOfMemory):
        message = Phrase(
            "The file has too many cells or too much text to be read in %(most)s MB of memory. Split it.",
            most=MOST_MEGABYTES,
        )
        return Refusal(message, code="too_large")
    if isinstance(error, OutOfTime):
        message = Phrase("Reading the file took more than %(most)s seconds. Split it.", most=MOST_SECONDS)
        return Refusal(message, code="too_large")
    message = Phrase(
        "Reading the file was cut short, and nothing was saved. The server may be short of memory, "
        "or the file damaged. Try again, or save the file anew as xlsx or csv."
    )
    return Refusal(message, code="reading_stopped")
