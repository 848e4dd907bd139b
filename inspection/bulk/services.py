"""Trying an action on many gauges, and carrying it out."""

import time
from collections.abc import Collection, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from django.db import transaction

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.models import User
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.inserting import insert_many
from gaugetrack.database.turns import STINT_SECONDS, stint
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_locked
from inspection.bulk.actions import ACTIONS, BulkAction
from inspection.bulk.changes import Change, Values
from inspection.bulk.models import Outcome, Result, Run
from inspection.bulk.selection import checked_ids

# On PostgreSQL, a transaction keeps no more gauges than this locked.
_MOST_IN_A_STINT = 50


class Step(NamedTuple):
    """The gauge in `outcome` is as it was before."""

    outcome: Outcome
    before: Sequence[str] = ()
    after: Sequence[str] = ()
    new_due_date: date | None = None


def action_try(*, actor: Actor, action: BulkAction, values: Values, gauge_ids: Collection[int]) -> list[Step]:
    """Do it and take it back, so that the preview can only agree with the services.

    Mail and webhooks wait for a commit, so none leaves. A bad value is refused once, for all the gauges.
    """
    require(actor, action.right)
    ids, steps = checked_ids(gauge_ids), list[Step]()
    while len(steps) < len(ids):
        with stint():
            change = action.change(actor, values)
            steps += [_step(change, gauge, action.takes) for gauge in _gauges_for_a_stint(ids[len(steps) :])]
            transaction.set_rollback(True)
    return steps


def run_with_key(key: str, digest: str) -> Run | None:
    run = Run.objects.filter(key=key).first()
    if run and run.request_digest != digest:
        message = Phrase("This idempotency key was already used for a different request. Nothing was saved.")
        raise Conflict(message, code="key_reused")
    return run


@transaction.atomic
def run_open(
    *,
    actor: User,
    action: BulkAction,
    values: Values,
    gauge_ids: Collection[int],
    key: str,
    digest: str = "",
    left_out: Sequence[Outcome] = (),
) -> Run:
    """Fix what is to be done, unless `key` already has. `left_out` are those that the preview refused."""
    require(actor, action.right)
    described = {"user": actor, "action": action.name, "values": values, "gauge_ids": checked_ids(gauge_ids)}
    run, is_new = Run.objects.get_or_create(key=key, defaults={**described, "request_digest": digest})
    if not is_new:
        return run_with_key(key, digest) or run
    _save_outcomes(run, left_out)
    return run


def run_finish(*, actor: Actor, run: Run) -> Run:
    """Work through the gauges that are left. Two requests at once share them, and neither repeats one."""
    action = ACTIONS[run.action]
    require(actor, action.right)
    while run.left:
        with stint():
            run = Run.objects.select_for_update(no_key=True).get(pk=run.pk)
            if run.left:
                _advance(actor, action, run)
    return run


def _advance(actor: Actor, action: BulkAction, run: Run) -> None:
    with transaction.atomic():
        change = action.change(actor, run.values)
        outcomes = [
            _step(change, gauge).outcome for gauge in _gauges_for_a_stint(run.gauge_ids[run.handled :])
        ]
        if any(outcome.result == Result.CHANGED for outcome in outcomes):
            run.values = change.values
        else:
            transaction.set_rollback(True)  # So no batch is left empty.
    _save_outcomes(run, outcomes)
    run.handled += len(outcomes)
    run.save(update_fields=["values", "handled"])


def _gauges_for_a_stint(ids: Sequence[int]) -> Iterator[Gauge]:
    """The first of the ascending `ids`, locked, and as many more as there is time for."""
    deadline = time.monotonic() + STINT_SECONDS
    for pk in ids[:_MOST_IN_A_STINT]:
        yield gauge_locked(Gauge(pk=pk))
        if time.monotonic() > deadline:
            return


def _step(change: Change, gauge: Gauge, faults_of_all: Collection[str] = ()) -> Step:
    """A refusal that names one of `faults_of_all` is not about this gauge, and is raised."""
    try:
        before, changed = change.state_of(gauge), change.apply(gauge)
    except Refusal as refusal:
        if refusal.field in faults_of_all:
            raise
        cause = refusal.message.to_stored()
        return Step(Outcome(gauge=gauge, result=Result.REFUSED, code=refusal.code, stored_cause=cause))
    after = change.state_after(changed)
    result = Result.UNCHANGED if after == before else Result.CHANGED
    return Step(Outcome(gauge=gauge, result=result), before, after, changed.due_date)


def _save_outcomes(run: Run, outcomes: Sequence[Outcome]) -> None:
    for outcome in outcomes:
        outcome.run = run
    insert_many(outcomes)
