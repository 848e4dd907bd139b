"""Which gauges an action is for. What is not understood is refused: ignoring it would take too many."""

import re
from collections.abc import Collection

from django.db.models import Q, QuerySet
from django.http import QueryDict

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.registry.filters import GaugeFilter, all_gauges
from gaugetrack.registry.models import Gauge
from inspection.bulk.models import Outcome, Result

MOST_GAUGES = 5000
_FIRST_NAMED = 10

# They change how the register is shown, not what it lists.
PRESENTATION = {"page", "page_size", "ordering"}


def ids_chosen(query: QueryDict) -> list[int]:
    """From the register's bar, or those that an earlier `run` did not refuse."""
    if "all" in query and "filter" in query:
        ids = ids_matching(GaugeFilter(QueryDict(query.get("filter")), all_gauges()))
    elif "run" in query:
        outcomes = Outcome.objects.filter(run__in=ids_in(query.get("run", ""))).exclude(result=Result.REFUSED)
        ids = checked_ids(list(outcomes.values_list("gauge", flat=True)))
    else:
        ids = checked_ids(ids_in(",".join(query.getlist("ids"))))
    if not ids:
        message = Phrase("No gauge is chosen. Tick rows, or take everything that the filter matches.")
        raise Refusal(message, code="no_gauges")
    return ids


def ids_matching(filters: GaugeFilter) -> list[int]:
    _require_understood(filters)
    gauges: QuerySet[Gauge] = filters.qs
    ids = list(gauges.order_by().values_list("pk", flat=True)[: MOST_GAUGES + 1])
    if len(ids) > MOST_GAUGES:
        raise too_many(gauges.count(), MOST_GAUGES)
    return sorted(ids)


def ids_in(text: str) -> list[int]:
    """`1,2,3`"""
    if not re.fullmatch(r"([0-9]{1,18}(,[0-9]{1,18})*)?", text):
        raise Refusal(Phrase("The list of gauges is damaged. Choose them in the register again."))
    return [int(each) for each in text.split(",") if each]


def checked_ids(ids: Collection[int]) -> list[int]:
    """Each once, in the order in which gauges are locked."""
    if len(distinct := set(ids)) > MOST_GAUGES:
        raise too_many(len(distinct), MOST_GAUGES)
    if Gauge.objects.filter(pk__in=distinct).count() < len(distinct):
        raise Refusal(Phrase("The list of gauges is damaged. Choose them in the register again."))
    return sorted(distinct)


def described(ids: Collection[int]) -> dict[str, object]:
    """For `bulk/chosen.html`."""
    return {"count": len(ids), "first": all_gauges().filter(pk__in=ids).only("number")[:_FIRST_NAMED]}


def too_many(count: int, most: int) -> Refusal:
    message = Phrase(
        "Gauges chosen: %(count)s. This action takes at most %(most)s, so work in parts.",
        count=count,
        most=most,
    )
    return Refusal(message, code="too_many_gauges")


def _require_understood(filters: GaugeFilter) -> None:
    form = filters.form
    for name in dict.fromkeys([*form.errors, *filters.data]):
        if name in PRESENTATION:
            continue
        # A yes-or-no filter takes any other word for a blank, and that of own fields skips blank values.
        is_dropped = filters.data.get(name) and form.cleaned_data.get(name) in (None, Q())
        if name in form.errors or is_dropped:
            message = Phrase(
                "The filter “%(name)s” was not understood, so no gauge is chosen.",
                name=str(form[name].label) if name in form.fields else tidy(name)[:60],
            )
            raise Refusal(message, field="filter", code="bad_filter")
