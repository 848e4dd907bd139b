"""Whether a gauge will last the job that it is issued for."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from gaugetrack.common.errors import Conflict
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge
from inspection.schedule.forecast import gaugings_axis
from inspection.schedule.usage import history_of, spells_since
from inspection.standing.cases import case_of


@dataclass(frozen=True)
class Expected:
    """What is known of a job beforehand. `despite_warning` lets out a gauge that will not last it."""

    back_on: date | None = None
    gaugings: int | None = None
    despite_warning: bool = False


class JobOutlastsGauge(Conflict):
    def __init__(self, warnings: list[Phrase]) -> None:
        first, *others = warnings
        for other in others:
            first = Phrase("%(first)s %(second)s", first=first, second=other)
        super().__init__(first, code="job_outlasts_gauge")


def shortfalls(gauges: Iterable[Gauge], expected: Expected) -> list[Phrase]:
    """Ask once they are issued, since an issue may start the interval."""
    return [warning for gauge in gauges for warning in _shortfalls_of(gauge, expected)]


def replacement_warnings(gauges: Iterable[Gauge]) -> list[Phrase]:
    return [
        Phrase("Gauge %(number)s is nearly worn out and is advised for replacement.", number=gauge.number)
        for gauge in gauges
        if gauge.advice
    ]


def _shortfalls_of(gauge: Gauge, expected: Expected) -> Iterator[Phrase]:
    if expected.back_on:
        if gauge.forecast_date and gauge.forecast_date < expected.back_on:
            yield Phrase(
                "Gauge %(number)s is forecast to wear out on %(day)s, before the job ends.",
                number=gauge.number,
                day=gauge.forecast_date,
            )
        if gauge.due_date and gauge.due_date < expected.back_on:
            yield Phrase(
                "Gauge %(number)s falls due for inspection on %(day)s, before the job ends.",
                number=gauge.number,
                day=gauge.due_date,
            )
    if expected.gaugings and gauge.gaugings_left is not None and gauge.gaugings_left < expected.gaugings:
        yield Phrase(
            "The job needs more gaugings than gauge %(number)s has left before its inspection: %(left)s.",
            number=gauge.number,
            left=gauge.gaugings_left,
        )
    if (
        expected.gaugings
        and (lasts := _gaugings_to_wear_out(gauge)) is not None
        and lasts < expected.gaugings
    ):
        yield Phrase(
            "The job needs more gaugings than gauge %(number)s is expected to make before it wears out: "
            "about %(left)s.",
            number=gauge.number,
            left=lasts,
        )


def _gaugings_to_wear_out(gauge: Gauge) -> int | None:
    """Known only where the forecast is fitted against gaugings."""
    if gauge.forecast_date is None or not (records := case_of(gauge).life):
        return None
    axis = gaugings_axis(history_of(gauge, records, spells_since(gauge, None)))
    if axis is None or axis.gaugings_a_day is None:
        return None
    return max(0, round((gauge.forecast_date - axis.origin).days * axis.gaugings_a_day))
