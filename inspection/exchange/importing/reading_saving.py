"""Saving checked readings in short transactions, so that the bench keeps working."""

import time
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import cache
from typing import NamedTuple

from django.db import connection
from django.utils.translation import gettext as _

from gaugetrack.accounts.actors import Actor, System
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.turns import stint
from gaugetrack.laboratory.models import Laboratory
from inspection.alerts.services import loading_history
from inspection.exchange.importing.checking import Progress
from inspection.records.entry import Entry
from inspection.records.histories import HistoryLoad, PastInspection
from inspection.records.judged import Judgement

# SQLite has one writer, and a transaction there takes further gauges for so long before it lets others in.
TURN_SECONDS = 0.4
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
            laboratory, began = Laboratory.current(), time.monotonic()
            while True:
                progress(_SAVING, done, total)
                done += loads[0].save_step(laboratory)
                if loads[0].is_done:
                    loads.popleft()
                if not loads or loads[0].is_at_the_end_of_many or _is_turn_over(began):
                    break
            on_saved(done)


def _is_turn_over(began: float) -> bool:
    """On PostgreSQL a transaction locks one gauge only, so it cannot deadlock with the store."""
    return connection.vendor != "sqlite" or time.monotonic() - began >= TURN_SECONDS
