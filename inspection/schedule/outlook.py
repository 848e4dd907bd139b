"""What is kept on a gauge about its due date and forecast, so that pages need no query. Pure Python."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any, Protocol

from gaugetrack.common.phrases import Phrase

_HUNDREDTH_OF_A_MICROMETRE = Decimal("0.00001")
_DATES = ("forecast_early", "forecast_late", "extended_from")
_PHRASES = ("forecast_note", "reason", "advice_reason")


@dataclass(frozen=True)
class Trend:
    """A feature's fitted line, in millimetres. A fit against gaugings is drawn at their mean daily rate."""

    origin: date
    value: Decimal
    per_day: Decimal

    def value_on(self, day: date) -> Decimal:
        return (self.value + self.per_day * (day - self.origin).days).quantize(_HUNDREDTH_OF_A_MICROMETRE)


@dataclass(frozen=True)
class Outlook:
    """`grounds` explain the due date, and `forecast_note` the forecast or why there is none.

    `reason` says in one sentence what the risk rests on, and `advice_reason` why to replace the gauge.
    A forecast without `forecast_late` is open-ended: the wear may be much slower than it seems.
    """

    grounds: list[Phrase] = field(default_factory=list)
    forecast_note: Phrase | None = None
    forecast_early: date | None = None
    forecast_late: date | None = None
    trends: dict[str, Trend] = field(default_factory=dict)
    proposed_months: int | None = None
    extended_from: date | None = None
    reason: Phrase | None = None
    advice_reason: Phrase | None = None

    def to_stored(self) -> dict[str, Any]:
        """Without the empty parts, since every change of it goes into the audit log."""
        stored = {
            "grounds": [ground.to_stored() for ground in self.grounds],
            **{name: phrase.to_stored() for name in _PHRASES if (phrase := getattr(self, name))},
            "trends": {
                key: [trend.origin.isoformat(), f"{trend.value:f}", f"{trend.per_day:f}"]
                for key, trend in self.trends.items()
            },
            "proposed_months": self.proposed_months,
            **{name: day.isoformat() for name in _DATES if (day := getattr(self, name))},
        }
        return {name: value for name, value in stored.items() if value}

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any]) -> "Outlook":
        early, late, extended_from = (
            date.fromisoformat(stored[name]) if name in stored else None for name in _DATES
        )
        note, reason, advice_reason = (
            Phrase.from_stored(stored[name]) if name in stored else None for name in _PHRASES
        )
        return cls(
            grounds=[Phrase.from_stored(ground) for ground in stored.get("grounds", ())],
            forecast_note=note,
            forecast_early=early,
            forecast_late=late,
            trends={
                key: Trend(date.fromisoformat(origin), Decimal(value), Decimal(per_day))
                for key, (origin, value, per_day) in stored.get("trends", {}).items()
            },
            proposed_months=stored.get("proposed_months"),
            extended_from=extended_from,
            reason=reason,
            advice_reason=advice_reason,
        )


class _Scheduled(Protocol):
    @property
    def stored_schedule(self) -> Any: ...


def outlook_of(gauge: _Scheduled) -> Outlook:
    return Outlook.from_stored(gauge.stored_schedule)
