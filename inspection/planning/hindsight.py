"""Replaying the laboratory's records, to compare the risk known before each with what it found."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from random import Random

from django.db.models import Exists, OuterRef

from gaugetrack.registry.choices import Action
from gaugetrack.registry.models import Gauge, Loan, Move
from inspection.ledger.models import NEWEST_FIRST, Inspection
from inspection.planning.agreement import Agreement, agreement_of
from inspection.schedule.history import History
from inspection.schedule.replay import replay
from inspection.schedule.usage import Spell, history_of

MOST_RECORDS = 8000
_MOST_GAUGES = 4000
# So that one huge workplace cannot fill a sample alone.
_MOST_OF_A_WORKPLACE = 40
_UNREAD = (
    "stored_readings",
    "stored_conditions",
    "stored_equipment",
    "stored_findings",
    "stored_budgets",
    "note",
)

_Workplace = tuple[str, str]


@dataclass(frozen=True)
class Hindsight:
    """Of the laboratory's `records`, void ones included, `replayed` were read."""

    agreement: Agreement
    records: int
    replayed: int

    @property
    def is_sample(self) -> bool:
        return self.records > MOST_RECORDS


def hindsight() -> Hindsight:
    total = Inspection.objects.count()
    valid = Inspection.objects.filter(void=None).defer(*_UNREAD).select_related("decision")
    if total > MOST_RECORDS:
        valid = valid.filter(gauge__in=_sampled_gauges(total))
    # Should the limit cut a gauge's history short, it keeps the beginning.
    oldest_first = (name.removeprefix("-") for name in NEWEST_FIRST)
    records = list(valid.order_by("gauge", *oldest_first)[: 2 * MOST_RECORDS])
    stated = replay(_lives(records))
    return Hindsight(agreement_of((each.risk, each.worn) for each in stated), total, len(records))


def _sampled_gauges(records: int) -> list[int]:
    """By whole workplaces, since a gauge's risk rests on its neighbours. How they fared plays no part."""
    inspected = Gauge.objects.filter(Exists(Inspection.objects.filter(gauge=OuterRef("pk"))))
    by_workplace: defaultdict[_Workplace, list[int]] = defaultdict(list)
    for pk, designation, shop in inspected.values_list("pk", "designation", "location"):
        by_workplace[designation, shop].append(pk)
    wanted = max(1, min(_MOST_GAUGES, sum(map(len, by_workplace.values())) * MOST_RECORDS // records))
    chance = Random(0)
    workplaces = [sorted(gauges) for _workplace, gauges in sorted(by_workplace.items())]
    parts = [
        gauges[start : start + _MOST_OF_A_WORKPLACE]
        for gauges in workplaces
        for start in range(0, len(gauges), _MOST_OF_A_WORKPLACE)
    ]
    chance.shuffle(parts)
    return [pk for part in parts for pk in part][:wanted]


def _lives(records: list[Inspection]) -> Iterator[tuple[_Workplace, History]]:
    """`records` run by gauge, oldest first. A repair starts another life."""
    ids = {record.gauge_id for record in records}
    gauges = Gauge.objects.only("designation", "location", "limit_set").in_bulk(ids)
    spells: defaultdict[int, list[Spell]] = defaultdict(list)
    for gauge_id, *loan in (
        Loan.objects.filter(gauge__in=ids).order_by("pk").values_list("gauge", *Spell._fields)
    ):
        spells[gauge_id].append(Spell(*loan))
    repairs: defaultdict[int, list[int]] = defaultdict(list)
    repaired = Move.objects.filter(gauge__in=ids, action=Action.REPAIRED).order_by("pk")
    for gauge_id, after in repaired.values_list("gauge", "made_after"):
        repairs[gauge_id].append(after or 0)

    def life_of(record: Inspection) -> tuple[int, int]:
        return record.gauge_id, bisect_left(repairs[record.gauge_id], record.replaces_id or record.pk)

    for (gauge_id, _repairs), life in groupby(sorted(records, key=life_of), life_of):
        gauge = gauges[gauge_id]
        yield (gauge.designation, gauge.location), history_of(gauge, list(life)[::-1], spells[gauge_id])
