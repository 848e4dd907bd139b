"""Keeping the table of service lives true to the records."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import date
from itertools import groupby
from typing import Any

from django.utils import timezone

from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.models import Gauge
from inspection.ledger.models import Inspection
from inspection.schedule.lives import life_of
from inspection.schedule.models import Rescheduling, ServiceLife
from inspection.schedule.usage import Spell, history_of, spells_since
from inspection.standing.cases import case_of

_FIELDS = (
    "designation",
    "family",
    "shop",
    "maker",
    "element",
    "started_on",
    "ended_on",
    "days",
    "wear_at_start",
)


def lives_follow_records(gauge: Gauge, records: Sequence[Inspection]) -> None:
    """The caller holds the gauge's lock, and has not yet saved the verdict that `records` give."""
    has_failed = gauge.verdict and not Verdict(gauge.verdict).passes
    # A row's gauge is repaired or has failed, so all others are spared the queries.
    if gauge.repaired_at is None and not has_failed and all(record.passed for record in records):
        return
    rows = ServiceLife.objects.filter(gauge=gauge)
    kept: list[dict[str, Any]] = [dict(row) for row in rows.order_by("ended_on", "pk").values(*_FIELDS)]
    wanted = _lives(gauge, records, {row["ended_on"]: row["shop"] for row in kept})
    if wanted == kept:
        return
    rows.delete()
    ServiceLife.objects.bulk_create(ServiceLife(gauge=gauge, **life) for life in wanted)
    # The other gauges are not locked here, and may be many: the timetable sees to them.
    places = {(life["designation"], life["shop"]) for life in (*kept, *wanted) if life["shop"]}
    Rescheduling.objects.bulk_create(Rescheduling(designation=name, location=shop) for name, shop in places)


def _lives(gauge: Gauge, records: Sequence[Inspection], shops_known: dict[date, str]) -> list[dict[str, Any]]:
    ended = [
        each
        for each in records_by_life(gauge, records).values()
        if any(r.verdict == Verdict.WORN_OUT for r in each)
    ]
    spells = spells_since(gauge, None) if ended else []
    codes = [element.code for element in gauge.limits.elements]
    return [
        {
            **asdict(life),
            "designation": gauge.designation,
            "family": gauge.family,
            "maker": gauge.maker,
            "element": life.element or (codes[0] if len(codes) == 1 else ""),
            # Moving a worn gauge to the scrap store does not change where it wore out.
            "shop": shops_known.get(life.ended_on) or last_shop(spells, life.ended_on) or gauge.location,
        }
        for each in ended
        if (life := life_of(history_of(gauge, each, spells)))
    ]


def records_by_life(gauge: Gauge, records: Sequence[Inspection]) -> dict[int, Sequence[Inspection]]:
    """By how many repairs came before. The oldest life first, and each one's records newest first."""
    if gauge.repaired_at is None:
        return {0: records} if records else {}
    case = case_of(gauge)
    valid = sorted(
        (each for each in case.history.records if not each.is_void), key=lambda each: (each.day, each.place)
    )
    lives = groupby(valid, key=lambda record: sum(map(record.follows, case.history.repairs)))
    return {repairs: [case.rows[record.id] for record in life][::-1] for repairs, life in lives}


def last_shop(spells: Sequence[Spell], day: date) -> str:
    return next((spell.shop for spell in reversed(spells) if timezone.localdate(spell.issued_at) <= day), "")
