"""A bar chart as data. `chart.html` shows it as a table, and `bars.js` draws it."""

from dataclasses import dataclass
from typing import Any

from inspection.dashboards.scope import Tally


@dataclass(frozen=True)
class Series:
    """`look` names a colour and a hatching in `looks.js`; `looks` gives each bar its own.

    A bar is as long as its count of gauges unless `lengths` are given.
    """

    name: str
    tallies: list[Tally | None]
    look: str = "plain"
    looks: list[str] | None = None
    lengths: list[int] | None = None


@dataclass(frozen=True)
class BarChart:
    key: str
    title: str
    category: str
    labels: list[str]
    series: list[Series]
    unit: str
    horizontal: bool = False
    stacked: bool = True

    @property
    def is_empty(self) -> bool:
        return not any(tally and tally.gauges for series in self.series for tally in series.tallies)

    @property
    def rows(self) -> list[tuple[str, list[tuple[Tally | None, int | None]]]]:
        return [
            (
                label,
                [(each.tallies[row], each.lengths[row] if each.lengths else None) for each in self.series],
            )
            for row, label in enumerate(self.labels)
        ]

    @property
    def drawing(self) -> dict[str, Any]:
        return {
            "labels": self.labels,
            "unit": self.unit,
            "horizontal": self.horizontal,
            "stacked": self.stacked,
            "series": [
                {
                    "name": each.name,
                    "looks": each.looks or [each.look],
                    "values": each.lengths or [tally.gauges if tally else 0 for tally in each.tallies],
                    "links": [tally and tally.url for tally in each.tallies],
                }
                for each in self.series
            ],
        }
