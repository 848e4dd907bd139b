"""Giving a holder a spare in place of a gauge that is advised for replacement."""

from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.registry.choices import Action, Status
from gaugetrack.registry.models import Gauge, Loan
from inspection.lifecycle.likeness import are_alike
from inspection.lifecycle.services import gauge_issue, gauge_move, gauge_return, taker_locked
from inspection.lifecycle.sets import locked_with_partners, set_hand_over
from inspection.planning.spares import is_set_aside, loan_to_take_over, spare_for
from inspection.standing.fitness import objection_to_use


@dataclass(frozen=True)
class Swap:
    """`loan` is the spare's."""

    replaced: Gauge
    loan: Loan


@transaction.atomic
def gauge_swap(
    *, actor: Actor, gauge: Gauge, spare: Gauge | None = None, holder: str = "", gaugings: int | None = None
) -> Swap:
    """The gauge comes back and is blocked, and the spare goes out for the same job; or nothing happens.

    `spare` and `holder` default to those of `offer_for`. `gaugings` is the count of the loan that ends.
    """
    require(actor, Right.ISSUE)
    gauge = Gauge.objects.get(pk=gauge.pk)
    _refuse_unless_to_replace(gauge)
    former, spare = loan_to_take_over(gauge), spare or spare_for(gauge)
    if spare is None:
        message = Phrase("The store has no fit spare for gauge %(number)s.", number=gauge.number)
        raise Conflict(message, field="spare", code="no_spare")
    holder, shop = taker_locked(tidy(holder) or (former.holder if former else ""), gauge.location)

    locked, partners = locked_with_partners([gauge, spare])
    gauge, spare = locked[gauge.pk], locked[spare.pk]
    partner, with_spare = (
        locked[partners[each.pk]] if each.pk in partners else None for each in (gauge, spare)
    )
    _refuse_unless_to_replace(gauge)
    _refuse_unsuitable(gauge, spare, partner, with_spare)
    _refuse_other_holder(holder, gauge, partner)

    for each in (gauge, partner) if partner and with_spare else (gauge,):
        _take_in(actor, each, spare, gaugings)
    job = former.job if former and former.holder == holder else ""
    staying = None if with_spare else partner
    # The other gauge goes out with the spare if it is in, and is joined afterwards if the holder has it.
    if staying and not staying.holder:
        set_hand_over(actor=actor, gauge=gauge, spare=spare)
    loan = gauge_issue(actor=actor, gauge=spare, holder=holder, shop=shop, job=job)
    if staying and staying.holder:
        set_hand_over(actor=actor, gauge=gauge, spare=spare)
    gauge.refresh_from_db()
    audit_log(actor=actor, action="gauge.swap", subject=gauge, reason=f"{gauge} → {spare}, {holder}")
    return Swap(gauge, loan)


def _refuse_unless_to_replace(gauge: Gauge) -> None:
    if is_set_aside(gauge):
        message = Phrase(
            "Gauge %(number)s is already out of use. Its status is: %(status)s.",
            number=gauge.number,
            status=gauge.status_label,
        )
        raise Conflict(message, code="already_set_aside")
    if not gauge.advice:
        message = Phrase("Gauge %(number)s is not advised for replacement.", number=gauge.number)
        raise Conflict(message, code="not_advised")


def _refuse_unsuitable(gauge: Gauge, spare: Gauge, partner: Gauge | None, with_spare: Gauge | None) -> None:
    """Whether the spare is fit is for the issue to say."""
    if not are_alike(gauge, spare):
        message = Phrase(
            "Gauge %(spare)s cannot stand in for %(number)s: its marking, limits or drawing differ.",
            spare=spare.number,
            number=gauge.number,
        )
        raise Refusal(message, field="spare", code="not_alike")
    for each in (spare, with_spare):
        if each and each.advice:
            message = Phrase("Gauge %(number)s is itself advised for replacement.", number=each.number)
            raise Conflict(message, field="spare", code="spare_advised")
    if with_spare and not partner:
        message = Phrase(
            "Gauge %(number)s is already in a set with %(partner)s. Part that set first.",
            number=spare.number,
            partner=with_spare.number,
        )
        raise Conflict(message, field="spare", code="already_in_a_set")
    if partner and not with_spare and (objection := objection_to_use(partner, timezone.localdate())):
        message = Phrase(
            "Gauge %(number)s, the other of the set, cannot be used: %(objection)s.",
            number=partner.number,
            objection=objection,
        )
        raise Conflict(message, code="not_issuable")


def _refuse_other_holder(holder: str, gauge: Gauge, partner: Gauge | None) -> None:
    if not holder:
        raise Refusal(Phrase("Say who takes the gauge."), field="holder", code="required")
    for each in (gauge, partner):
        if each and each.holder not in ("", holder):
            message = Phrase(
                "Gauge %(number)s is out with %(holder)s. Take it back first.",
                number=each.number,
                holder=each.holder,
            )
            raise Conflict(message, field="holder", code="other_holder")


def _take_in(actor: Actor, gauge: Gauge, spare: Gauge, gaugings: int | None) -> None:
    if gauge.holder:
        gauge_return(actor=actor, gauge=gauge, gaugings=gaugings)
        gauge.refresh_from_db()
    if gauge.advice and gauge.status in (Status.IN_STORE, Status.IN_LABORATORY):
        reason = _("Replaced by %(number)s") % {"number": spare.number}
        gauge_move(actor=actor, gauge=gauge, action=Action.BLOCK, reason=reason)
