"""Rows that hold no data: titles, section lines, totals and signatures."""

import re

from inspection.exchange.files.headings import MARKING, words_of
from inspection.exchange.files.sheets import Row
from inspection.exchange.files.table import Table

_FOOTER = re.compile(
    r"(?i)(итого?|всего|(sub|grand )?totals?|sum|count|начальник|главный|составил|исполнитель|утвержд"
    r"|согласов|подпись|signed|prepared by|approved|page|стр\.|страница)[а-я]*([ :.]|$)"
)


def is_aside(table: Table, row: Row, opening: str) -> bool:
    """What may be a gauge or a reading is never put aside: it is better refused than lost."""
    if not table.is_complete:
        return False
    telling = [cell for name in table.layout.required if (cell := table.required_cell(row, name))]
    is_footer = bool(_FOOTER.match(opening))
    if len(telling) > 1 and not is_footer and opening != "1":
        return False
    words = words_of(row)
    if len(words) > 1 and words == tuple(str(count) for count in range(1, len(words) + 1)):
        return True  # Printed forms number their columns.
    if is_footer:
        return not any(map(MARKING.search, telling)) and (
            table.has("designation") or len(telling) < len(table.layout.required)
        )
    if not telling:
        return len(words) <= 2 and not table.cell(row, "damage")
    others = len(words) - len(table.cells(row, "note"))
    if len(telling) > 1 or others > (2 if re.fullmatch(r"[\dIVX]+\.", opening) else 1):
        return False
    text = telling[0]
    is_prose = not re.search(r"\d", text) or bool(re.search(r"[^\W\d]{3}\W*\s|\s[^\W\d]{3}", text))
    return text.startswith("#") or (is_prose and not MARKING.search(text))
