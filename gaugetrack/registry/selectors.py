from collections.abc import Sequence
from datetime import date, timedelta
from functools import cache
from typing import Any

from django.db.models import Count, Max, Q, QuerySet

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable, tidy
from gaugetrack.database.distinct import distinct_values
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.registry.choices import DueState, Status
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.no_limits import NO_LIMITS_FAMILY
from gaugetrack.registry.search.conditions import search_condition
from gaugetrack.registry.twins import former_key

_BY_NUMBER = Prepared(Gauge.objects.filter(number_key=Slot()))
_ID_BY_NUMBER = Prepared(Gauge.objects.filter(number_key=Slot()).only("pk"))
_LOCKED = Prepared(Gauge.objects.filter(pk=Slot()).select_for_update(no_key=True))


def gauge_by_number(number: str, *, field: str = "gauge", to_lock: bool = False) -> Gauge:
    """`to_lock` reads only the id, for a service that will read the rest under its lock."""
    key, former = comparable(number), former_key(number)
    if key == former:
        gauge = (_ID_BY_NUMBER if to_lock else _BY_NUMBER).first(key)
    else:
        found = Gauge.objects.filter(number_key__in=(key, former))
        gauge = max(found, key=lambda each: each.number_key == former, default=None)
    if gauge is None:
        message = Phrase("No gauge has the number “%(number)s”.", number=tidy(number)[:60])
        raise Refusal(message, field=field, code="unknown_gauge")
    return gauge


def gauge_locked(gauge: Gauge) -> Gauge:
    """A fresh copy that nobody else can change until this transaction ends."""
    (locked,) = _LOCKED.all(gauge.pk)
    return locked


def last_record_id(gauge: Gauge) -> int:
    """0 if there is none. A gauge's records are saved under its lock, so their ids rise."""
    (found,) = _with_last_record().all(gauge.pk)
    return vars(found)["last_record"] or 0


@cache
def _with_last_record() -> Prepared[Gauge]:
    """Made on first use, when the records' app is loaded."""
    return Prepared(Gauge.objects.filter(pk=Slot()).only("pk").annotate(last_record=Max("inspections")))


def stored_keys(numbers: Sequence[str]) -> list[str]:
    """The `number_key` under which to look for each number: `comparable`, except for a twin's."""
    pairs = [(former_key(number), comparable(number)) for number in numbers]
    doubtful = [former for former, key in pairs if former != key]
    twins = set(Gauge.objects.filter(number_key__in=doubtful).values_list("number_key", flat=True))
    return [former if former in twins else key for former, key in pairs]


def gauges_matching(gauges: QuerySet[Gauge], words: str) -> QuerySet[Gauge]:
    return gauges.filter(search_condition(words))


def gauges_lacking_limits(marking: str | None = None) -> QuerySet[Gauge]:
    """All, or those of one marking. One that is written off needs none."""
    gauges = Gauge.objects.filter(family=NO_LIMITS_FAMILY).exclude(status=Status.WRITTEN_OFF)
    return gauges if marking is None else gauges.filter(designation=tidy(marking))


def markings_lacking_limits() -> QuerySet[Gauge, Any]:
    """Each `designation` with its number of `gauges`, commonest first."""
    counted = gauges_lacking_limits().values("designation").annotate(gauges=Count("pk"))
    return counted.order_by("-gauges", "designation")


def in_due_state(state: str, *, today: date, soon_days: int) -> Q:
    """A gauge is good through its due date, and overdue from the next day."""
    horizon = today + timedelta(days=soon_days)
    return {
        DueState.OVERDUE: Q(due_date__lt=today),
        DueState.SOON: Q(due_date__gte=today, due_date__lte=horizon),
        DueState.LATER: Q(due_date__gt=horizon),
        DueState.NONE: Q(due_date=None),
    }[DueState(state)]


def locations() -> list[str]:
    return sorted(filter(None, distinct_values(Gauge, "location")))
