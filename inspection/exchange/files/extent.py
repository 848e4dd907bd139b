"""Where a sheet has cells. A stray one far from the table must not make the table huge."""

from dataclasses import dataclass, field

from inspection.exchange.files.sheets import LAST_ROW, MOST_CELLS, MOST_COLUMNS, check_extent

# More empty columns than this in a run end the table. What lies beyond is moved up to it.
_WIDEST_GAP = 50
_FEW_CELLS = 10_000


@dataclass
class Extent:
    """The rows and the columns that hold something, counted from 0."""

    rows: set[int] = field(default_factory=set)
    columns: set[int] = field(default_factory=set)

    @property
    def height(self) -> int:
        return max(self.rows, default=-1) + 1

    @property
    def width(self) -> int:
        return max(self.columns, default=-1) + 1

    def check(self) -> None:
        check_extent(len(self.rows), len(self.columns))

    def is_scattered(self) -> bool:
        """Whether the rectangle around the cells is too large, or mostly empty rows and far columns."""
        height, width = self.height, self.width
        if height > LAST_ROW or width > MOST_COLUMNS:
            return True
        needed = len(self.rows) * width_of(column_places(self.columns))
        return height * width > min(MOST_CELLS, max(_FEW_CELLS, 2 * needed))


def column_places(columns: set[int]) -> dict[int, int]:
    """Where each is read. Columns near one another keep their letters."""
    places: dict[int, int] = {}
    last, has_moved = -1, False
    for column in sorted(columns):
        has_moved = has_moved or column - last > _WIDEST_GAP + 1 or column >= MOST_COLUMNS
        last = places[column] = last + 1 if has_moved else column
    return places


def width_of(places: dict[int, int]) -> int:
    return max(places.values(), default=-1) + 1
