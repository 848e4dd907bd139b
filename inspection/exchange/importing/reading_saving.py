"""Saving checked readings in short transactions, so that the bench keeps working."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from functools import cache
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext as _

from gaugetrack.accounts.actors import Actor, System
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.turns import STINT_SECONDS, stint
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge
from inspection.alerts.services import loading_history
from inspection.exchange.importing.checking import Progress
from inspection.records.entry import Entry
from inspection.records.histories import HistoryLoad, PastInspection
from inspection.records.judged import Judgement

_MOST_IN_A_STINT = 12
_SAVING = Phrase("Saving")


class NewRecord(NamedTuple):
    inspector: str
    entry: Entry
    judgement: Judgement


def histories_save(
    actor: Actor,
    histories: Mapping[int, Sequence[NewRecord]],
    progress: Progress,
    on_saved: Callable[[int], None],
) -> None:
    """`histories` are by the gauge's id, each oldest first."""

    @cache
    def inspector(name: str) -> Actor:
        """Whoever imports a file did not take its readings."""
        return System(_("%(name)s (imported)") % {"name": name or str(actor)[:120]})

    # A gauge is scheduled by what those saved before it have taught, so the oldest histories go first.
    in_order = sorted(histories.items(), key=lambda item: (item[1][-1].entry.date or date.min, item[0]))
    loads = deque(
        HistoryLoad(
            pk, [PastInspection(inspector(name), entry, judgement) for name, entry, judgement in history]
        )
        for pk, history in in_order
    )
    done, total = 0, sum(map(len, histories.values()))
    while loads:
        with loading_history(), stint():
            laboratory, deadline = Laboratory.current(), time.monotonic() + STINT_SECONDS
            for load in _next_locked(loads):
                progress(_SAVING, done, total)
                done += load.save_step(laboratory)
                if not load.is_done:
                    break
                loads.popleft()
                if time.monotonic() >= deadline:
                    break
            on_saved(done)


def _next_locked(loads: Iterable[HistoryLoad]) -> list[HistoryLoad]:
    """All at once and by rising id, as the store locks its gauges, so that the two cannot deadlock."""
    upcoming = list(islice(loads, _MOST_IN_A_STINT))
    gauges = Gauge.objects.filter(pk__in=[load.gauge_id for load in upcoming])
    list(gauges.select_for_update(no_key=True).order_by("pk").values_list("pk"))
    return upcoming
