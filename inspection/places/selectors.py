from collections.abc import Iterable

from django.db.models import Count, QuerySet

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import natural_order, tidy
from gaugetrack.directory.keys import name_key
from gaugetrack.directory.likeness import near_duplicates
from gaugetrack.directory.models import Holder, Listed
from gaugetrack.directory.selectors import Entry, entry_by_text, present
from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import Gauge, Loan


def entries(model: type[Entry], search: str = "") -> list[Entry]:
    """With Цех 2 before Цех 10."""
    found = present(model)
    for word in name_key(search).split()[:10]:
        found = found.filter(key__contains=word)
    return sorted(found, key=lambda entry: (natural_order(entry.name), entry.rank))


def entry_required(model: type[Entry], text: str, *, field: str) -> Entry:
    entry = entry_by_text(model, text)
    if entry is None:
        message = Phrase("“%(name)s” is not on the list.", name=tidy(text)[:60])
        raise Refusal(message, field=field, code="unknown_name")
    return entry


def lookalikes(model: type[Entry]) -> list[tuple[Entry, Entry]]:
    by_name = {entry.name: entry for entry in entries(model)}
    return [(by_name[a], by_name[b]) for a, b in near_duplicates(by_name, of_people=model is Holder)]


def gauges_in(shops: Iterable[str]) -> QuerySet[Gauge]:
    return Gauge.objects.filter(location__in=shops).exclude(status=Status.WRITTEN_OFF)


def gauge_counts(model: type[Listed], listed: Iterable[Listed]) -> dict[str, int]:
    """By name: the gauges of each shop, or those out with each holder."""
    names = {entry.name for entry in listed}
    if model is Holder:
        counts = (
            Loan.objects.filter(returned_at=None, holder__in=names)
            .values_list("holder")
            .annotate(Count("pk"))
        )
        return dict.fromkeys(names, 0) | dict(counts)
    return dict.fromkeys(names, 0) | dict(gauges_in(names).values_list("location").annotate(Count("pk")))
