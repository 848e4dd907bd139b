"""Changing stored gauges as a file asks, each through the service of that change."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.db import connection, transaction
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import save_changes
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.turns import stint
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import Action
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.no_limits import NO_LIMITS_FAMILY
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.registry.renaming import gauge_rename
from gaugetrack.registry.selectors import gauge_locked
from gaugetrack.registry.services import gauge_correct_limits, gauge_update
from inspection.exchange.importing.checking import Progress
from inspection.exchange.importing.markings import Kind
from inspection.exchange.importing.own_columns import own_fields_stored
from inspection.lifecycle.refresh import standing_refresh
from inspection.lifecycle.services import gauge_move
from inspection.schedule.services import gauge_set_interval
from inspection.standing.fitness import IN_USE

# SQLite has one writer, so many changes are saved in parts of this size.
PART = 100
_SAVING = Phrase("Saving")
_BY_A_FILE = Phrase("Updated from a file")


@dataclass
class Update:
    """`fields` are the own ones, by name. `words` are those with which the file calls for the `move`."""

    gauge_id: int
    texts: dict[str, str] = field(default_factory=dict)
    fields: dict[str, str] = field(default_factory=dict)
    terms: dict[str, Any] = field(default_factory=dict)
    marking: tuple[str, Kind] | None = None
    due_date: date | None = None
    move: Action | None = None
    words: str = ""

    @property
    def bears_on_fitness(self) -> bool:
        return bool(self.terms or self.marking or self.due_date or self.move)


def is_saved_in_parts(count: int) -> bool:
    return connection.vendor == "sqlite" and count > 3 * PART


def updates_save(
    *,
    actor: Actor,
    updates: Sequence[Update],
    own_fields: Sequence[OwnField],
    progress: Progress,
    on_saved: Callable[[int], None],
) -> None:
    in_lock_order = sorted(updates, key=lambda update: update.gauge_id)
    size = PART if is_saved_in_parts(len(updates)) else max(len(updates), 1)
    for start in range(0, len(updates), size):
        with stint():
            own_fields_stored(actor=actor, fields=own_fields)
            for done, update in enumerate(in_lock_order[start : start + size], start):
                progress(_SAVING, done, len(updates))
                update_apply(actor=actor, update=update)
            on_saved(min(start + size, len(updates)))


@transaction.atomic
def update_apply(*, actor: Actor, update: Update) -> Gauge:
    require(actor, Right.REGISTER)
    gauge = gauge_locked(Gauge(pk=update.gauge_id))
    was_held_back = is_held_back(gauge)
    if update.texts or update.fields:
        gauge = gauge_update(actor=actor, gauge=gauge, fields=update.fields, **update.texts)
    if update.marking and update.marking[1].family == NO_LIMITS_FAMILY:
        gauge = gauge_rename(actor=actor, gauge=gauge, marking=update.marking[0])
    elif update.marking:
        marking, kind = update.marking
        gauge = gauge_correct_limits(
            actor=actor,
            gauge=gauge,
            designation=marking,
            elements=() if kind.sizes else kind.codes,
            drawing_sizes=kind.sizes,
        )
    if update.terms:
        gauge = gauge_set_interval(actor=actor, gauge=gauge, reason=str(_BY_A_FILE), **update.terms)
    if update.move:
        reason = f"{_BY_A_FILE}: {update.words}"[:500]
        gauge = gauge_move(actor=actor, gauge=gauge, action=update.move, reason=reason)
    if update.due_date and gauge.status in IN_USE and update.due_date < (gauge.due_date or date.max):
        gauge = _brought_forward(actor, gauge, update.due_date)
    if was_held_back and not is_held_back(gauge):
        message = Phrase(
            "This would let gauge %(number)s be issued again, which an update never does. "
            "Inspect it, or change it on its own page.",
            number=gauge.number,
        )
        raise Refusal(message)
    return gauge


def is_held_back(gauge: Gauge) -> bool:
    is_overdue = gauge.due_date is not None and gauge.due_date < timezone.localdate()
    is_used_up = gauge.gaugings_left is not None and gauge.gaugings_left <= 0
    return gauge.status not in IN_USE or is_overdue or is_used_up


def _brought_forward(actor: Actor, gauge: Gauge, day: date) -> Gauge:
    if day < timezone.localdate() and not gauge.is_carried_over:
        reason = Phrase("Updated from a file: due on %(day)s", day=day)
        return gauge_move(actor=actor, gauge=gauge, action=Action.BLOCK, reason=str(reason))
    # A record holds no due date of its own, so the gauge keeps the sooner day until its next inspection.
    changes = {"carried_due_date" if gauge.is_carried_over else "levelled_date": day}
    save_changes(actor=actor, action="gauge.update", subject=gauge, changes=changes, reason=str(_BY_A_FILE))
    standing_refresh(actor=actor, gauge=gauge, laboratory=Laboratory.current())
    return gauge
