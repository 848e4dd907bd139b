"""Files that are meant to be filled in or mended, and then imported."""

from collections.abc import Iterator

from inspection.exchange.exporting.lists import is_russian, table_chunks
from inspection.exchange.exporting.writers import csv_chunks, xlsx_chunks
from inspection.exchange.files.columns import GAUGES, OWN_FIELD, READINGS
from inspection.exchange.files.detail_headings import own_heading
from inspection.exchange.files.unread import REASON_HEADINGS
from inspection.exchange.importing.checking import Checked

_TEMPLATES = {
    "gauges": (
        GAUGES,
        "number designation elements location interval_months inspected_on due_date maker note"
        " serial_number drawing part storage_cell responsible",
    ),
    "readings": (READINGS, "number date element feature value_mm inspector note"),
}


def template_chunks(kind: str) -> Iterator[bytes]:
    """Headings only: an example row would end up in somebody's register."""
    layout, names = _TEMPLATES[kind]
    return table_chunks(layout, names.split(), [], "xlsx")


def rejects_chunks(checked: Checked, form: str) -> Iterator[bytes]:
    """The bad rows as they came. The reason goes first, so a row with too many cells still has too many."""
    table, russian = checked.table, is_russian()
    start = 1 if table.headings[0] in REASON_HEADINGS else 0
    # Headings that the user had to explain are replaced by ones that need no explaining.
    found = {index: name for name, each in table.layout.matches(table.headings).items() for _, index in each}
    headings = [
        name if name and found.get(index) != name else heading
        for index, (heading, name) in enumerate(zip(table.headings, table.names, strict=True))
    ]
    for at, field in checked.own.items():
        if table.names[at] in ("", OWN_FIELD):
            headings[at] = own_heading(field.name, russian=russian)
    rows = ([str(problem.sentence), *problem.row.cells[start:]] for problem in checked.problems)
    write = xlsx_chunks if form == "xlsx" else csv_chunks
    return write([REASON_HEADINGS[russian], *headings[start:]], rows, russian=russian)
