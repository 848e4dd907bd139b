from collections.abc import Iterable
from typing import Any

from django.db import transaction
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, save_changes
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.directory.models import LONGEST_NAME
from gaugetrack.directory.services import entry_locked, holder_listed, shop_listed
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import Action, Status
from gaugetrack.registry.models import Gauge, Loan
from gaugetrack.registry.moves import MOVES, move_logged
from gaugetrack.registry.selectors import gauge_locked, last_record_id
from inspection.lifecycle.jobs import Expected, JobOutlastsGauge, shortfalls
from inspection.lifecycle.matching import mismatch
from inspection.lifecycle.refresh import standing_refresh
from inspection.lifecycle.sets import locked_with_partners, partner_of
from inspection.standing.fitness import objection_to_use

MOST_GAUGINGS = 10**8

_OPEN_LOAN = Prepared(Loan.objects.filter(gauge=Slot(), returned_at=None))

# Issue and return have services of their own.
MOVES_BY_HAND = [
    action for action, rule in MOVES.items() if rule.right and action not in (Action.ISSUE, Action.RETURN)
]


def gauge_issue(
    *,
    actor: Actor,
    gauge: Gauge,
    holder: str,
    shop: str = "",
    job: str = "",
    expected: Expected | None = None,
) -> Loan:
    """The other gauge of its set goes out with it, under a loan of its own."""
    loans = gauges_issue(actor=actor, gauges=[gauge], holder=holder, shop=shop, job=job, expected=expected)
    return next(loan for loan in loans if loan.gauge_id == gauge.pk)


@transaction.atomic
def gauges_issue(
    *,
    actor: Actor,
    gauges: Iterable[Gauge],
    holder: str,
    shop: str = "",
    job: str = "",
    expected: Expected | None = None,
) -> list[Loan]:
    """All of them with the other gauges of their sets, or none.

    The locks make the second of two simultaneous requests see that a gauge is already out.
    """
    require(actor, Right.ISSUE)
    gauges = list(gauges)
    holder, shop = taker_locked(holder, shop)
    job = checked_text(job, field="job", limit=100)
    locked, partners = locked_with_partners(gauges)
    for gauge in gauges:
        partner = locked[partners[gauge.pk]] if gauge.pk in partners else None
        if objection := _objection_to_set(locked[gauge.pk], partner):
            raise Conflict(objection, code="not_issuable")
    if not holder:
        raise Refusal(Phrase("Say who takes the gauge."), field="holder", code="required")
    going = {gauge.pk for gauge in gauges} | partners.keys()
    loans = [_loan_opened(actor, locked[pk], holder, shop, job) for pk in sorted(going)]
    if expected:
        _check_job(actor, [loan.gauge for loan in loans], expected)
    return loans


@transaction.atomic
def set_return(*, actor: Actor, gauge: Gauge, gaugings: int | None = None) -> list[Loan]:
    """The gauge, and then the other of its set if the same holder has it. Each is given the count."""
    require(actor, Right.ISSUE)
    locked, partners = locked_with_partners([gauge])
    gauge = locked[gauge.pk]
    together = [
        gauge,
        *(locked[pk] for pk in partners if pk != gauge.pk and locked[pk].holder == gauge.holder),
    ]
    return [gauge_return(actor=actor, gauge=each, gaugings=gaugings) for each in together]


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
    last_record = last_record_id(gauge)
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
    return _objection_to_set(gauge, partner_of(gauge))


def _objection_to_set(gauge: Gauge, partner: Gauge | None) -> Phrase | None:
    if (own := _objection_to_one(gauge)) or partner is None:
        return own
    # A marking may have been corrected since they were joined.
    if (objection := _objection_to_one(partner) or mismatch(gauge, partner)) is None:
        return None
    return Phrase(
        "Gauge %(number)s goes out only in a set with %(partner)s. %(objection)s",
        number=gauge.number,
        partner=partner.number,
        objection=objection,
    )


def _objection_to_one(gauge: Gauge) -> Phrase | None:
    objection: Phrase | None
    if gauge.holder:
        objection = Phrase("it is already out, with %(holder)s", holder=gauge.holder)
    elif (objection := objection_to_use(gauge, timezone.localdate())) is None:
        return None
    return Phrase(
        "Gauge %(number)s cannot be issued: %(objection)s.", number=gauge.number, objection=objection
    )


def _check_job(actor: Actor, issued: list[Gauge], expected: Expected) -> None:
    if expected.back_on and expected.back_on < timezone.localdate():
        raise Refusal(Phrase("The day of return cannot be in the past."), field="expected_return")
    if not expected.despite_warning and (warnings := shortfalls(issued, expected)):
        raise JobOutlastsGauge(warnings)
    for gauge in issued:
        if warnings := shortfalls([gauge], expected):
            audit_log(actor=actor, action="gauge.warned", subject=gauge, reason=" ".join(map(str, warnings)))


def taker_locked(holder: str, shop: str) -> tuple[str, str]:
    """The listed names. They are locked before any gauge, as a renaming does it."""
    return _holder_locked(holder), _shop_locked(shop)


def _holder_locked(typed: str) -> str:
    typed = checked_text(typed, field="holder", limit=LONGEST_NAME)
    return typed and entry_locked(holder_listed(typed)).name


def _shop_locked(typed: str) -> str:
    typed = checked_text(typed, field="shop", limit=LONGEST_NAME)
    return typed and entry_locked(shop_listed(typed)).name


def _loan_opened(actor: Actor, gauge: Gauge, holder: str, shop: str, job: str) -> Loan:
    loan = Loan.objects.create(
        gauge=gauge,
        shop=shop or gauge.location,
        holder=holder,
        job=job,
        issued_by=str(actor),
        issued_after=last_record_id(gauge),
    )
    taker = ", ".join(filter(None, (loan.shop, loan.holder, loan.job)))
    changes = move_logged(actor=actor, gauge=gauge, action=Action.ISSUE, reason=taker)
    _save(actor, gauge, "gauge.issue", {**changes, "holder": loan.holder, "location": loan.shop}, taker)
    return loan


def _loan_closed(actor: Actor, gauge: Gauge, gaugings: int | None) -> Loan:
    (loan,) = _OPEN_LOAN.all(gauge.pk)
    loan.returned_at, loan.returned_by, loan.gaugings = timezone.now(), str(actor), gaugings
    loan.returned_after = last_record_id(gauge)
    loan.save(update_fields=["returned_at", "returned_by", "gaugings", "returned_after"])
    return loan


def _save(actor: Actor, gauge: Gauge, action: str, changes: dict[str, Any], reason: str) -> None:
    shop_before = gauge.location
    save_changes(actor=actor, action=action, subject=gauge, changes=changes, reason=reason)
    if gauge.location != shop_before:
        gauge.save(update_fields=gauge.refresh_keys())
    standing_refresh(actor=actor, gauge=gauge, laboratory=Laboratory.current())
