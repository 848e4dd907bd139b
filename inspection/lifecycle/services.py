from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import save_changes
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import Action, Status
from gaugetrack.registry.models import Gauge, Loan
from gaugetrack.registry.moves import MOVES, move_logged
from gaugetrack.registry.selectors import gauge_locked
from inspection.standing.fitness import objection_to_use
from inspection.standing.refresh import standing_refresh

MOST_GAUGINGS = 10**8

# Issue and return have services of their own.
MOVES_BY_HAND = [
    action for action, rule in MOVES.items() if rule.right and action not in (Action.ISSUE, Action.RETURN)
]


@transaction.atomic
def gauge_issue(*, actor: Actor, gauge: Gauge, holder: str, shop: str = "", job: str = "") -> Loan:
    """The gauge's lock makes the second of two simultaneous requests see that it is already out."""
    require(actor, Right.ISSUE)
    gauge = gauge_locked(gauge)
    if objection := objection_to_issue(gauge):
        raise Conflict(objection, code="not_issuable")
    loan = Loan(
        gauge=gauge,
        shop=checked_text(shop, field="shop", limit=100) or gauge.location,
        holder=checked_text(holder, field="holder", limit=100),
        job=checked_text(job, field="job", limit=100),
        issued_by=str(actor),
        issued_after=gauge.last_record_id(),
    )
    if not loan.holder:
        raise Refusal(Phrase("Say who takes the gauge."), field="holder", code="required")
    loan.save()
    taker = ", ".join(filter(None, (loan.shop, loan.holder, loan.job)))
    changes = move_logged(actor=actor, gauge=gauge, action=Action.ISSUE, reason=taker)
    _save(actor, gauge, "gauge.issue", {**changes, "holder": loan.holder, "location": loan.shop}, taker)
    return loan


@transaction.atomic
def gauges_issue(
    *, actor: Actor, gauges: Iterable[Gauge], holder: str, shop: str = "", job: str = ""
) -> list[Loan]:
    """All of them, or none."""
    in_lock_order = sorted(gauges, key=lambda gauge: gauge.pk)
    return [gauge_issue(actor=actor, gauge=each, holder=holder, shop=shop, job=job) for each in in_lock_order]


@transaction.atomic
def gauge_return(*, actor: Actor, gauge: Gauge, gaugings: int | None = None) -> Loan:
    """A gauge that was blocked while it was out comes back too, and stays blocked."""
    require(actor, Right.ISSUE)
    gauge = gauge_locked(gauge)
    if gaugings is not None and not 0 <= gaugings <= MOST_GAUGINGS:
        raise Refusal(
            Phrase("The count of gaugings must be from 0 to %(most)s.", most=MOST_GAUGINGS), field="gaugings"
        )
    if not gauge.holder:
        raise Conflict(Phrase("Gauge %(number)s is not out.", number=gauge.number), code="not_out")
    loan = _loan_closed(actor, gauge, gaugings)
    moved = (
        move_logged(actor=actor, gauge=gauge, action=Action.RETURN) if gauge.status == Status.ISSUED else {}
    )
    _save(actor, gauge, "gauge.return", {**moved, "holder": ""}, "" if gaugings is None else f"× {gaugings}")
    return loan


@transaction.atomic
def gauge_move(*, actor: Actor, gauge: Gauge, action: str, reason: str = "") -> Gauge:
    """Any of `MOVES_BY_HAND`. After each, only a new inspection returns the gauge to the store."""
    if action not in MOVES_BY_HAND:
        raise Refusal(Phrase("There is no such move."), field="action")
    move = Action(action)
    require(actor, MOVES[move].right or Right.MANAGE)
    gauge = gauge_locked(gauge)
    reason = checked_text(reason, field="reason", limit=500)
    if MOVES[move].needs_reason and not reason:
        raise Refusal(Phrase("Give the reason."), field="reason", code="required")
    last_record = gauge.last_record_id()
    changes = move_logged(actor=actor, gauge=gauge, action=move, reason=reason, made_after=last_record)
    changes |= {"recalled_at": changes["status_since"], "recalled_after": last_record}
    if move == Action.REPAIRED:
        changes["repaired_at"] = changes["status_since"]
    # A gauge that is merely blocked is still with its holder.
    if gauge.holder and move != Action.BLOCK:
        _loan_closed(actor, gauge, None)
        changes["holder"] = ""
    _save(actor, gauge, "gauge.move", changes, reason)
    return gauge


def objection_to_issue(gauge: Gauge) -> Phrase | None:
    objection: Phrase | None
    if gauge.holder:
        objection = Phrase("it is already out, with %(holder)s", holder=gauge.holder)
    elif (objection := objection_to_use(gauge, timezone.localdate())) is None:
        return None
    return Phrase(
        "Gauge %(number)s cannot be issued: %(objection)s.", number=gauge.number, objection=objection
    )


def _loan_closed(actor: Actor, gauge: Gauge, gaugings: int | None) -> Loan:
    loan = Loan.objects.get(gauge=gauge, returned_at=None)
    loan.returned_at, loan.returned_by, loan.gaugings = timezone.now(), str(actor), gaugings
    loan.returned_after = gauge.last_record_id()
    loan.save()
    return loan


def _save(actor: Actor, gauge: Gauge, action: str, changes: dict[str, Any], reason: str) -> None:
    shop_before = gauge.location
    save_changes(actor=actor, action=action, subject=gauge, changes=changes, reason=reason)
    if gauge.location != shop_before:
        gauge.save(update_fields=gauge.refresh_keys())
    standing_refresh(actor=actor, gauge=gauge, laboratory=Laboratory.current())
