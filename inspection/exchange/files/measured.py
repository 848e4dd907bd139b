"""Telling the columns of measured sizes from those of drawing sizes, limits and verdicts beside them."""

import re
from collections.abc import Sequence

from inspection.exchange.files.columns import (
    MEASURED,
    NUMBERED_READING,
    READINGS,
    SIDES,
    VAGUE_RANK,
    plain_heading,
)
from inspection.exchange.files.sheets import Row

_RESULT = re.compile(r"результат\w*( измерени[йя])?|results?")


def measured_settled(
    headings: Sequence[str], names: Sequence[str], rows: Sequence[Row], *, needs_values: bool = True
) -> list[str]:
    """`names` has every column that might hold readings; the result, only those that do."""
    words = [plain_heading(heading) for heading in headings]
    # Of two columns with one heading, one may be the drawing's.
    sides = [at for at, name in enumerate(names) if name in SIDES and words[at] not in words[:at]]
    measured = [at for at in sides if re.search(MEASURED, words[at])]
    sides = [at for at in sides if at in measured or all(names[each] != names[at] for each in measured)]
    values = [at for at, name in enumerate(names) if name == "value_mm"]
    verdicts = [at for at in values if _RESULT.fullmatch(words[at]) and not _holds_sizes(rows, at)]
    if needs_values and verdicts == values and not sides:
        verdicts = []
    ranks = {at: READINGS.column("value_mm").rank(headings[at]) or 0 for at in values if at not in verdicts}
    numbered = [at for at in ranks if re.search(NUMBERED_READING, words[at])]
    surest = sorted((at for at in ranks if at not in numbered), key=ranks.__getitem__)[:1]
    if surest and ranks[surest[0]] < VAGUE_RANK:
        taken = surest + numbered
    elif "element" in names:
        taken = numbered or surest or sides
    else:
        taken = sides or numbered or surest
    return [
        "verdict" if at in verdicts else name if at in taken or name not in ("value_mm", *SIDES) else ""
        for at, name in enumerate(names)
    ]


def _holds_sizes(rows: Sequence[Row], index: int) -> bool:
    return any(re.search(r"\d[.,]\d", row.cells[index]) for row in rows if index < len(row.cells))
