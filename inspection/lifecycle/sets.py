"""Joining a GO and a NOGO gauge into a set, and parting them."""

from collections.abc import Iterable

from django.db import transaction
from django.db.models import Q, QuerySet

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import Gauge
from inspection.lifecycle.matching import GO, mismatch, side_of
from inspection.lifecycle.models import GaugeSet

# Such a member still stops its set, but gives way to a replacement.
GONE = (Status.LOST, Status.WRITTEN_OFF)
_MOST_SUGGESTED = 200
_SET_OF = Prepared(GaugeSet.objects.filter(Q(go=Slot()) | Q(nogo=Slot())))


def partner_of(gauge: Gauge) -> Gauge | None:
    # No join: with stale statistics, as after an import, PostgreSQL may pair every gauge with every other.
    if (joined := _SET_OF.first(gauge.pk)) is None:
        return None
    return Gauge.objects.get(pk=joined.nogo_id if joined.go_id == gauge.pk else joined.go_id)


def partner_ids(ids: Iterable[int]) -> dict[int, int]:
    """Both ways round, for the sets that any of these gauges is in."""
    pairs = dict(_sets_of(list(ids)).values_list("go", "nogo"))
    return pairs | {nogo: go for go, nogo in pairs.items()}


def possible_partners(gauge: Gauge) -> list[Gauge]:
    """Gauges of the same designation that match it and are in no set."""
    alike = Gauge.objects.without_bulk().filter(designation=gauge.designation).exclude(status__in=GONE)
    for side in ("go", "nogo"):
        alike = alike.exclude(pk__in=GaugeSet.objects.values(side))
    others = alike.exclude(limit_set=gauge.limit_set_id).order_by("number_order")[:_MOST_SUGGESTED]
    return [other for other in others if mismatch(gauge, other) is None]


def locked_with_partners(gauges: Iterable[Gauge]) -> tuple[dict[int, Gauge], dict[int, int]]:
    """Fresh copies by id, and `partner_ids`. All are locked at once, by rising id, so none can deadlock."""
    ids = {gauge.pk for gauge in gauges}
    wanted = Gauge.objects.filter(pk__in={*ids, *partner_ids(ids)})
    locked = {gauge.pk: gauge for gauge in wanted.select_for_update(no_key=True).order_by("pk")}
    partners = partner_ids(ids)
    if not partners.keys() <= locked.keys():
        raise Conflict(Phrase("Somebody has just changed the gauge's set. Try again."), code="set_changed")
    return locked, partners


@transaction.atomic
def set_join(*, actor: Actor, gauge: Gauge, partner: Gauge) -> GaugeSet:
    """A lost or written-off gauge that either was joined to is replaced."""
    require(actor, Right.REGISTER)
    locked, partners = locked_with_partners([gauge, partner])
    gauge, partner = locked[gauge.pk], locked[partner.pk]
    if objection := mismatch(gauge, partner):
        raise Refusal(objection, field="partner", code="not_a_pair")
    for member in (gauge, partner):
        if member.status in GONE:
            message = Phrase(
                "Gauge %(number)s cannot join a set: its status is “%(status)s”.",
                number=member.number,
                status=member.status_label,
            )
            raise Conflict(message, field="partner", code="not_in_service")
        if member.pk in partners:
            _replace(actor, member, locked[partners[member.pk]])
    if gauge.holder != partner.holder:
        out = gauge if gauge.holder else partner
        message = Phrase(
            "Gauge %(number)s is out with %(holder)s. Take it back first.",
            number=out.number,
            holder=out.holder,
        )
        raise Conflict(message, field="partner", code="apart")
    go, nogo = (gauge, partner) if side_of(gauge) == GO else (partner, gauge)
    joined = GaugeSet.objects.create(go=go, nogo=nogo)
    for member in (go, nogo):
        audit_log(actor=actor, action="set.join", subject=member, reason=str(joined))
    return joined


@transaction.atomic
def set_part(*, actor: Actor, gauge: Gauge) -> None:
    require(actor, Right.REGISTER)
    locked_with_partners([gauge])
    parted = _sets_of([gauge.pk]).first()
    if parted is None:
        raise Conflict(Phrase("Gauge %(number)s is in no set.", number=gauge.number), code="not_in_a_set")
    for member in (parted.go, parted.nogo):
        audit_log(actor=actor, action="set.part", subject=member, reason=str(parted))
    parted.delete()


def set_hand_over(*, actor: Actor, gauge: Gauge, spare: Gauge) -> None:
    """Put a like gauge that is in no set in `gauge`'s place. The caller holds all three gauges' locks."""
    joined = _sets_of([gauge.pk]).get()
    audit_log(actor=actor, action="set.part", subject=gauge, reason=str(joined))
    if joined.go_id == gauge.pk:
        joined.go = spare
    else:
        joined.nogo = spare
    joined.save()
    for member in (joined.go, joined.nogo):
        audit_log(actor=actor, action="set.join", subject=member, reason=str(joined))


def _replace(actor: Actor, member: Gauge, former: Gauge) -> None:
    if former.status not in GONE:
        message = Phrase(
            "Gauge %(number)s is already in a set with %(partner)s. Part that set first.",
            number=member.number,
            partner=former.number,
        )
        raise Conflict(message, field="partner", code="already_in_a_set")
    set_part(actor=actor, gauge=member)


def _sets_of(ids: list[int]) -> QuerySet[GaugeSet]:
    return GaugeSet.objects.filter(Q(go__in=ids) | Q(nogo__in=ids))
