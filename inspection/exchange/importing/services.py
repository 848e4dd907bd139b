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
from gaugetrack.common.text import comparable
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.no_limits import NO_LIMITS_FAMILY
from inspection.exchange.files.apart import table_read_apart
from inspection.exchange.files.columns import GAUGES, READINGS, Layout
from inspection.exchange.files.table import Options, Table
from inspection.exchange.importing.checking import Checked, Progress
from inspection.exchange.importing.gauges import CheckedGauges
from inspection.exchange.importing.left_out import ask_about_dates, ask_about_left_out
from inspection.exchange.importing.own_columns import own_columns, with_declared_fields
from inspection.exchange.importing.readings import CheckedReadings

LAYOUTS = {"gauges": GAUGES, "readings": READINGS}
RIGHTS = {"gauges": Right.REGISTER, "readings": Right.INSPECT}

_LOCK_ID = 14810
_READING = Phrase("Reading the file")


def import_read(*, kind: str, content: bytes, options: Options, progress: Progress) -> Table:
    def read(layout: Layout) -> Table:
        return table_read_apart(content, layout, options, lambda line: progress(_READING, line, 0))

    table = read(LAYOUTS[kind])
    if kind == "readings":
        return read(READINGS.excusing("value_mm")) if _states_verdicts(table) else table
    if options.update and not table.has("designation"):
        table = read(GAUGES.excusing("designation"))
    return with_declared_fields(table)


def _states_verdicts(table: Table) -> bool:
    """Whether the file rightly has no values: it names a gauge without limits, or gives certificates."""
    if any(char.isdigit() for row in table.rows for char in table.required_cell(row, "value_mm")):
        return False
    numbers = {comparable(table.cell(row, "number")) for row in table.rows}
    without_limits = Gauge.objects.filter(family=NO_LIMITS_FAMILY).values_list("number_key", flat=True)
    return table.has("certificate_verdict") or not numbers.isdisjoint(without_limits)


def import_check(
    *, table: Table, options: Options, progress: Progress, actor: Actor = COMMAND_LINE
) -> Checked:
    """Saves nothing. `actor` is whoever will save it."""
    table.require_columns()
    is_of_readings = table.layout.is_of_readings
    own = {} if is_of_readings else own_columns(table, keeps_unknown=options.keep_columns)
    ask_about_left_out(table, own)
    checked = (
        CheckedReadings(table, options.date_order, progress, keeps_garbled=options.keep_garbled)
        if is_of_readings
        else CheckedGauges(table, options.date_order, progress, actor, options=options, own=own)
    )
    ask_about_dates(table, checked.spans, own)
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
    require(actor, RIGHTS["readings" if checked.table.layout.is_of_readings else "gauges"])
    if checked.problems and not skip_bad:
        message = Phrase("Nothing was saved. Rows with problems: %(count)s.", count=len(checked.problems))
        raise Refusal(message, code="bad_rows")
    if checked.to_save or checked.issued:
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
