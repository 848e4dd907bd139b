"""The label paper that can be printed on. All sizes are in millimetres."""

from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.phrases import Phrase

_A4 = (210.0, 297.0)


@dataclass(frozen=True)
class Stock:
    """A roll, with one label to a page, or an A4 sheet with its labels centred on it.

    `gap` is between columns, and `edge` is left unprinted around each label.
    """

    width: float
    height: float
    columns: int = 1
    rows: int = 1
    gap: float = 0
    edge: float = 1.5

    @property
    def per_page(self) -> int:
        return self.columns * self.rows

    @property
    def page(self) -> tuple[float, float]:
        return (self.width, self.height) if self.per_page == 1 else _A4

    @property
    def label(self) -> Phrase:
        if self.per_page == 1:
            template = Phrase("Single labels, %(width)s × %(height)s mm")
        else:
            template = Phrase("A4 sheet of %(count)s (%(columns)s × %(rows)s), %(width)s × %(height)s mm")
        return template.filled(
            count=self.per_page,
            columns=self.columns,
            rows=self.rows,
            width=Decimal(f"{self.width:g}"),
            height=Decimal(f"{self.height:g}"),
        )

    def corner(self, place: int) -> tuple[float, float]:
        """The upper left corner of a place on the page. Places count from 0, row by row."""
        row, column = divmod(place, self.columns)
        left = (self.page[0] - self.columns * (self.width + self.gap) + self.gap) / 2
        top = (self.page[1] - self.rows * self.height) / 2
        return left + column * (self.width + self.gap), top + row * self.height


STOCKS = {
    "30x20": Stock(30, 20, edge=1),
    "43x25": Stock(43, 25),
    "58x30": Stock(58, 30),
    "58x40": Stock(58, 40, edge=2),
    "a4-65": Stock(38.1, 21.2, 5, 13, gap=2.5),
    "a4-40": Stock(48.5, 25.4, 4, 10),
    "a4-21": Stock(63.5, 38.1, 3, 7, gap=2.5, edge=2.5),
    # It runs to the paper's edge, which office printers cannot reach.
    "a4-24": Stock(70, 37, 3, 8, edge=5),
}
USUAL_SINGLE = "43x25"
USUAL_SHEET = "a4-65"
