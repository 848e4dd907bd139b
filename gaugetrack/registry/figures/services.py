from decimal import Decimal
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import save_changes
from gaugetrack.common.errors import Conflict
from gaugetrack.common.numbers import number_text
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.registry.figures.refreezing import moves_judged_limits, refrozen
from gaugetrack.registry.figures.selectors import GAUGES_NAMED, designation_using, gauges_using
from gaugetrack.registry.models import Gauge, frozen_limits
from gaugetrack.registry.selectors import last_record_id
from gaugetrack.registry.services import limit_set_stored
from standards.web.models import Confirmation
from standards.web.selectors import confirmed_values, recalled_figure
from standards.web.services import confirmation_append
from standards.web.value_checks import check_value


class Confirmed(NamedTuple):
    confirmation: Confirmation
    refrozen: list[Gauge]
    to_reinspect: list[Gauge]


@transaction.atomic
def figure_confirm(
    *,
    actor: Actor,
    key: str,
    value: Decimal,
    source: str,
    designation: str = "",
    supersedes: int | None = None,
    reason: str = "",
    looked_again: bool = False,
    will_reinspect: bool = False,
) -> Confirmed:
    """Settle a figure for the whole laboratory, and freeze anew the features that rest on it.

    `designation` is any marking that uses the figure; it is needed only while no gauge does.
    """
    require(actor, Right.MANAGE)
    key = checked_text(key, field="key", limit=200)
    confirmation = confirmation_append(
        actor=actor,
        key=key,
        designation=checked_text(designation, field="designation", limit=300) or designation_using(key),
        value=value,
        source=source,
        supersedes=supersedes,
        reason=reason,
        looked_again=looked_again,
    )
    gauges = list(gauges_using(key).select_for_update(no_key=True, of=["self"]))
    renewed = _renewed_sets(confirmation, {gauge.limit_set_id for gauge in gauges})
    cause = f"{confirmation} = {number_text(confirmation.value, 0)}; {confirmation.source}"
    done = Confirmed(confirmation, [], [])
    for gauge in gauges:
        digest, moved = renewed[gauge.limit_set_id]
        changes: dict[str, Any] = {"limit_set_id": digest}
        if moved and gauge.inspections.filter(void=None).exists():
            changes |= {"limits_moved_at": timezone.now(), "limits_moved_after": last_record_id(gauge)}
            done.to_reinspect.append(gauge)
        if save_changes(actor=actor, action="gauge.refreeze", subject=gauge, changes=changes, reason=cause):
            done.refrozen.append(gauge)
    if done.to_reinspect and not will_reinspect:
        raise _verdicts_rest_on_it(done.to_reinspect)
    return done


def _renewed_sets(confirmation: Confirmation, digests: set[str]) -> dict[str, tuple[str, bool]]:
    """For each set of limits: its successor, and whether a verdict by the old one is in doubt."""
    key, values = confirmation.key, confirmed_values()
    renewed = {}
    for digest in sorted(digests):
        old = frozen_limits(digest)
        check_value(
            old.designation, recalled_figure(old.designation, key, values), confirmation.value, values
        )
        new = refrozen(old, key, values)
        renewed[digest] = limit_set_stored(new).digest, moves_judged_limits(old, new)
    return renewed


def _verdicts_rest_on_it(gauges: list[Gauge]) -> Conflict:
    numbers = [gauge.number for gauge in gauges[:GAUGES_NAMED]] + ["…"] * (len(gauges) > GAUGES_NAMED)
    message = Phrase(
        "Gauges judged by the earlier value: %(count)s (%(numbers)s). Their records will stay as they are, "
        "so state that you will have these gauges inspected again.",
        count=len(gauges),
        numbers=", ".join(numbers),
    )
    return Conflict(message, code="verdicts_rest_on_it")
