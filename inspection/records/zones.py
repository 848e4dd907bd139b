"""The picture of readings on a feature's tolerance zone, as positions along a bar in per cent."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from gaugetrack.common.verdict import Verdict
from inspection.judging.measured import MeasuredFeature
from inspection.judging.verdicts import limits_of, verdict_of

_MARGIN = Decimal("0.3")
# A reading far outside is pinned to the bar's end, so that the zone keeps its scale.
_EDGE = Decimal(2)
_ROOM_FOR_A_LABEL = 17


@dataclass(frozen=True)
class Band:
    verdict: Verdict
    x: str
    width: str
    middle: str
    has_label: bool


@dataclass(frozen=True)
class Mark:
    value: Decimal
    x: str
    row: int = 0
    verdict: Verdict | None = None


@dataclass(frozen=True)
class ZonePicture:
    bands: list[Band]
    ticks: list[Mark]
    dots: list[Mark]


def zone_picture(measured: MeasuredFeature) -> ZonePicture:
    feature, readings = measured.feature, measured.readings
    zone = limits_of(feature)
    margin = (zone[-1] - zone[0] or Decimal("0.1")) * _MARGIN
    low, high = zone[0] - margin, zone[-1] + margin

    def position(value: Decimal) -> Decimal:
        return (value - low) / (high - low) * 100

    bands = []
    for start, end in pairwise([low, *zone, high]):
        width, middle = position(end) - position(start), (start + end) / 2
        verdict = verdict_of(feature, middle)
        bands.append(
            Band(
                verdict,
                _percent(position(start)),
                _percent(width),
                _percent(position(middle)),
                width >= _ROOM_FOR_A_LABEL,
            )
        )
    crowded = len(zone) == 3 and min(position(b) - position(a) for a, b in pairwise(zone)) < _ROOM_FOR_A_LABEL
    ticks = [
        Mark(limit, _percent(position(limit)), int(crowded and index == 1))
        for index, limit in enumerate(zone)
    ]
    dots = [
        Mark(
            each.value, _percent(min(max(position(each.value), _EDGE), 100 - _EDGE)), index % 3, each.verdict
        )
        for index, each in enumerate(readings)
    ]
    return ZonePicture(bands, ticks, dots)


def _percent(position: Decimal) -> str:
    # Text, because a template would write a number with the reader's decimal comma.
    return f"{position:.2f}%"
