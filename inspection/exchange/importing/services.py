"""An import from start to end, for the page's jobs and the command alike."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db import connection
from filelock import FileLock, Timeout

from gaugetrack.accounts.actors import COMMAND_LINE, Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.exchange.files.columns import GAUGES, READINGS
from inspection.exchange.files.finding import table_in
from inspection.exchange.files.table import Options, Table
from inspection.exchange.importing.checking import Checked, Progress
from inspection.exchange.importing.gauges import CheckedGauges
from inspection.exchange.importing.left_out import ask_about_dates, ask_about_left_out
from inspection.exchange.importing.readings import CheckedReadings

LAYOUTS = {"gauges": GAUGES, "readings": READINGS}
RIGHTS = {"gauges": Right.REGISTER, "readings": Right.INSPECT}

_LOCK_ID = 14810
_READING = Phrase("Reading the file")


def import_read(*, kind: str, content: bytes, options: Options, progress: Progress) -> Table:
    return table_in(content, LAYOUTS[kind], options, lambda line: progress(_READING, line, 0))


def import_check(
    *, table: Table, options: Options, progress: Progress, actor: Actor = COMMAND_LINE
) -> Checked:
    """Writes nothing and locks nothing. `actor` is whoever will save it."""
    table.require_columns()
    ask_about_left_out(table)
    checked = (
        CheckedGauges(table, options.date_order, progress, actor)
        if table.layout is GAUGES
        else CheckedReadings(table, options.date_order, progress)
    )
    ask_about_dates(table, checked.spans)
    return checked


def import_save(
    *,
    actor: Actor,
    checked: Checked,
    skip_bad: bool,
    progress: Progress,
    on_saved: Callable[[int], None] = lambda count: None,
) -> None:
    """The caller has held `import_turn` since before the check, so no other import has come between."""
    require(actor, RIGHTS["gauges" if checked.table.layout is GAUGES else "readings"])
    if checked.problems and not skip_bad:
        message = Phrase("Nothing was saved. Rows with problems: %(count)s.", count=len(checked.problems))
        raise Refusal(message, code="bad_rows")
    if checked.new:
        checked.save(actor, progress, on_saved)


@contextmanager
def import_turn(*, wait: bool = True) -> Iterator[bool]:
    """One import at a time; False if another has the turn. The lock dies with its process."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT pg_{'' if wait else 'try_'}advisory_lock(%s)", [_LOCK_ID])
            is_ours = cursor.fetchone()[0] is not False
            try:
                yield is_ours
            finally:
                if is_ours:
                    cursor.execute("SELECT pg_advisory_unlock(%s)", [_LOCK_ID])
        return
    try:
        held = FileLock(settings.DATA_DIR / "import.lock").acquire(timeout=-1 if wait else 0)
    except Timeout:
        yield False
    else:
        with held:
            yield True
