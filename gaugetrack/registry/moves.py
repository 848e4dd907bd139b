"""The one table of how a gauge's status may change."""

from dataclasses import dataclass

from django.utils import timezone

from gaugetrack.accounts.actors import Actor, user_of
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Conflict
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.inserting import insert_one
from gaugetrack.registry.choices import IN_SERVICE, Action, Status
from gaugetrack.registry.models import Gauge, Move


@dataclass(frozen=True)
class Rule:
    """`right` is None for the moves that follow from a record."""

    sources: frozenset[Status]
    target: Status
    right: Right | None = None
    needs_reason: bool = False


def _among(*statuses: Status) -> frozenset[Status]:
    return frozenset(statuses)


_ON_HAND = IN_SERVICE - {Status.ISSUED}

MOVES = {
    Action.PASS: Rule(_ON_HAND, Status.IN_STORE),
    Action.PASS_IN_USE: Rule(_ON_HAND, Status.ISSUED),
    Action.HOLD: Rule(IN_SERVICE, Status.AWAITING_DECISION),
    Action.FAIL: Rule(IN_SERVICE, Status.BLOCKED),
    Action.UNDO: Rule(IN_SERVICE, Status.AWAITING),
    Action.ISSUE: Rule(_among(Status.IN_STORE), Status.ISSUED, Right.ISSUE),
    Action.RETURN: Rule(_among(Status.ISSUED), Status.IN_STORE, Right.ISSUE),
    Action.TO_LABORATORY: Rule(
        _among(Status.AWAITING, Status.IN_STORE, Status.ISSUED), Status.IN_LABORATORY, Right.ISSUE
    ),
    Action.BLOCK: Rule(
        _among(Status.IN_STORE, Status.ISSUED, Status.IN_LABORATORY), Status.BLOCKED, Right.ISSUE, True
    ),
    Action.REPAIR: Rule(_ON_HAND, Status.IN_REPAIR, Right.INSPECT, True),
    Action.REPAIRED: Rule(_among(Status.IN_REPAIR), Status.AWAITING, Right.INSPECT),
    Action.LOSE: Rule(IN_SERVICE | {Status.IN_REPAIR}, Status.LOST, Right.ISSUE, True),
    Action.FIND: Rule(_among(Status.LOST), Status.AWAITING, Right.ISSUE),
    Action.WRITE_OFF: Rule(
        _ON_HAND | {Status.IN_REPAIR, Status.LOST}, Status.WRITTEN_OFF, Right.MANAGE, True
    ),
    Action.REINSTATE: Rule(_among(Status.WRITTEN_OFF), Status.AWAITING, Right.MANAGE, True),
}


def moves_open_to(actor: Actor, gauge: Gauge) -> list[Action]:
    return [
        action
        for action, rule in MOVES.items()
        if rule.right and actor.may(rule.right) and gauge.status in rule.sources
    ]


def move_logged(
    *, actor: Actor, gauge: Gauge, action: Action, reason: str = "", made_after: int | None = None
) -> dict[str, object]:
    """Check a move against the table and log it. The caller saves the returned fields on the locked gauge."""
    rule = MOVES[action]
    if gauge.status not in rule.sources:
        message = Phrase(
            "“%(action)s” is not possible for gauge %(number)s. Its status is: %(status)s.",
            action=str(action.label),
            number=gauge.number,
            status=gauge.get_status_display(),
        )
        raise Conflict(message, code="move_not_allowed")
    now = timezone.now()
    move = Move(
        gauge=gauge,
        action=action,
        source=gauge.status,
        target=rule.target,
        at=now,
        made_after=made_after,
        user=user_of(actor),
        user_name=str(actor),
        reason=reason,
    )
    insert_one(move)
    return {"status": rule.target.value, "status_since": now}
