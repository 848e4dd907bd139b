"""A study's charts. Positions are shares of the plot, from its lower left."""

import math
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import Any

from gaugetrack.common.phrases import Phrase
from inspection.studies.analysis.result import rounded
from inspection.studies.analysis.table import Table
from inspection.studies.analysis.tables import text_of

# Shewhart's A2, D3 and D4, by the number of trials.
_FACTORS = {
    2: (1.880, 0, 3.267),
    3: (1.023, 0, 2.574),
    4: (0.729, 0, 2.282),
    5: (0.577, 0, 2.114),
    6: (0.483, 0, 2.004),
    7: (0.419, 0.076, 1.924),
    8: (0.373, 0.136, 1.864),
    9: (0.337, 0.184, 1.816),
    10: (0.308, 0.223, 1.777),
}
_LABEL_HEIGHT = 0.07
_MOST_TICKS = 15


def charts_of(
    kind: str, table: Table, figures: dict[str, Any], references: Mapping[str, bool]
) -> list[dict[str, Any]]:
    if kind == "grr":
        return _crossed(table)
    if kind == "type1":
        reference, margin = figures["reference"], figures["tolerance"] / 10
        title = Phrase("Readings in order, against the reference ± 0.1 T")
        return [
            _chart(
                title,
                [*map(float, table.values)],
                table.trials,
                [reference],
                [reference - margin, reference + margin],
            )
        ]
    wrong = [
        sum(bool(value) != references[part] for who in table.appraisers for value in table.cells[part, who])
        for part in table.parts
    ]
    right = [each["effectiveness"] for each in figures["appraisers"]]
    return [
        _chart(
            Phrase("Effectiveness of each appraiser, %"), right, table.appraisers, [100], [80, 90], places=0
        ),
        _chart(Phrase("Wrong decisions on each part"), wrong, table.parts, [0, max(*wrong, 1)], [], places=0),
    ]


def _crossed(table: Table) -> list[dict[str, Any]]:
    cells = [cell for who in table.appraisers for cell in table.by(who)]
    means, ranges = [fmean(cell) for cell in cells], [float(max(cell) - min(cell)) for cell in cells]
    mean, usual = fmean(means), fmean(ranges)
    mean_limits, range_limits = [], []
    if len(table.trials) in _FACTORS:
        a2, d3, d4 = _FACTORS[len(table.trials)]
        mean_limits, range_limits = [mean - a2 * usual, mean + a2 * usual], [d3 * usual, d4 * usual]
    of_means = Phrase("Part means by appraiser: most should lie outside the control limits")
    of_ranges = Phrase("Ranges by appraiser: all should lie inside the control limits")
    return [
        _chart(of_means, means, table.appraisers, [mean], mean_limits),
        _chart(of_ranges, ranges, table.appraisers, [usual], range_limits),
    ]


def _chart(
    title: Phrase,
    values: Sequence[float],
    names: Sequence[str],
    guides: Sequence[float],
    limits: Sequence[float],
    places: int | None = None,
) -> dict[str, Any]:
    """Each name takes an equal stretch of the values."""
    low, high = min(*values, *guides, *limits), max(*values, *guides, *limits)
    span = high - low or 1
    places = max(0, 2 - math.floor(math.log10(span))) if places is None else places

    def up(value: float) -> float:
        return 0.06 + 0.85 * (value - low) / span

    lines, label_y = [], -1.0
    for level in sorted({*guides, *limits}):
        label_y = max(up(level), label_y + _LABEL_HEIGHT)
        lines.append(
            {
                "y": up(level),
                "label_y": label_y,
                "label": text_of(rounded(level, places)),
                "bold": level in limits,
            }
        )
    ticks = [{"x": (index + 0.5) / len(names), "label": name[:16]} for index, name in enumerate(names)]
    return {
        "title": str(title),
        "limits": lines,
        "ticks": ticks[:: math.ceil(len(ticks) / _MOST_TICKS)],
        "points": [((index + 0.5) / len(values), up(value)) for index, value in enumerate(values)],
    }
