"""Yes and no, as people mark them in a cell."""

import re
from collections.abc import Iterable
from enum import Enum, auto
from functools import lru_cache

from gaugetrack.common.text import tidy


class Mark(Enum):
    YES = auto()
    NO = auto()
    DASH = auto()  # A no beside pluses, and otherwise an empty cell.
    CROSS = auto()  # Some tick with it, and some strike out.


_LONGEST = 7
_SPELLINGS = {
    # Access writes its true as -1.
    Mark.YES: r"да|д|есть|истина|yes|y|true|t|-?1([.,]0+)?|\++|[v✓✔☑✅√]",
    Mark.NO: r"нет|не|н|ложь|no|n|false|f|0([.,]0+)?|☐",
    Mark.DASH: r"[-‐‑–—−]+",
    Mark.CROSS: r"[xх×*✗✘✕✖❌☒]",
}


@lru_cache(maxsize=1000)
def mark_in(cell: str) -> Mark | None:
    if len(cell.strip()) > _LONGEST:
        return None
    text = tidy(cell).lower().strip("'.!\ufe0f")
    return next((mark for mark, spelled in _SPELLINGS.items() if re.fullmatch(spelled, text)), None)


def marks_in(cells: Iterable[str]) -> set[Mark | None]:
    """None stands for the cells that hold something else."""
    return {mark_in(cell) for cell in cells if cell.strip()}
