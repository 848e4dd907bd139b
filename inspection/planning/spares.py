"""Who needs a spare for a gauge that is advised for replacement, and which spare would do."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.utils import timezone

from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import Gauge, Loan
from inspection.lifecycle.likeness import are_alike, sizes_of
from inspection.lifecycle.models import GaugeSet
from inspection.lifecycle.services import objection_to_issue
from inspection.lifecycle.sets import partner_of
from inspection.standing.fitness import objection_to_use

# Whoever handed a gauge in longer ago than this is no longer waiting for it.
_WAITS_FOR = timedelta(days=30)
# The list leaves out nearly all that are unfit, so the first is seldom turned down.
_MOST_TRIED = 50


@dataclass(frozen=True)
class Offer:
    """`loan` is the one that a spare would take over. `with_spare` is the other gauge of the spare's set."""

    gauge: Gauge
    loan: Loan | None = None
    spare: Gauge | None = None
    with_spare: Gauge | None = None

    @property
    def splits_a_set(self) -> bool:
        """The spare stands in for one gauge of a set, so it is no use issued alone."""
        return self.with_spare is None and partner_of(self.gauge) is not None


def is_set_aside(gauge: Gauge) -> bool:
    """Nobody has it and nobody can get it, so there is nothing left to swap."""
    return not gauge.holder and gauge.status not in (Status.IN_STORE, Status.IN_LABORATORY)


def offer_for(gauge: Gauge) -> Offer:
    if is_set_aside(gauge):
        return Offer(gauge)
    spare = spare_for(gauge)
    return Offer(gauge, loan_to_take_over(gauge), spare, spare and partner_of(spare))


def loan_to_take_over(gauge: Gauge) -> Loan | None:
    """Its open loan, or that of the other gauge of its set, or the one that ended for this inspection."""
    partner = partner_of(gauge)
    for member in (gauge, partner):
        if member and member.holder:
            return member.loans.filter(returned_at=None).first()
    last = gauge.loans.order_by("pk").last()
    if last is None or last.returned_at is None or last.returned_at < timezone.now() - _WAITS_FOR:
        return None
    taken_since = Gauge.objects.without_bulk().filter(
        designation=gauge.designation,
        holder=last.holder,
        loans__returned_at=None,
        loans__issued_at__gte=last.returned_at,
    )
    return None if any(are_alike(gauge, other) for other in taken_since) else last


def spare_for(gauge: Gauge) -> Gauge | None:
    """The least worn. A set gives way to a whole set, or keeps its other gauge if that is fit to go on."""
    today, laboratory, partner = timezone.localdate(), Laboratory.current(), partner_of(gauge)
    lasting = _lasting_in_store(today, laboratory)
    alike = _alike_among(lasting, gauge)
    in_a_set = Exists(GaugeSet.objects.filter(go=OuterRef("pk"))) | Exists(
        GaugeSet.objects.filter(nogo=OuterRef("pk"))
    )
    loose = alike.filter(~in_a_set)
    if partner is None:
        choices = [loose]
    else:
        whole_sets = alike.filter(
            Exists(GaugeSet.objects.filter(go=OuterRef("pk"), nogo__in=lasting))
            | Exists(GaugeSet.objects.filter(nogo=OuterRef("pk"), go__in=lasting))
        )
        if objection_to_use(partner, today):
            choices = [whole_sets]
        else:
            choices = [whole_sets, loose] if partner.advice else [loose, whole_sets]
    tried = (spare for choice in choices for spare in choice[:_MOST_TRIED])
    return next((spare for spare in tried if objection_to_issue(spare) is None), None)


def _lasting_in_store(today: date, laboratory: Laboratory) -> QuerySet[Gauge]:
    soon = today + timedelta(days=laboratory.due_soon_days)
    return Gauge.objects.without_bulk().filter(
        Q(due_date=None) | Q(due_date__gt=soon),
        Q(gaugings_left=None) | Q(gaugings_left__gt=0),
        Q(wear_used=None) | Q(wear_used__lt=Decimal(laboratory.near_limit_percent) / 100),
        status=Status.IN_STORE,
        advice="",
    )


def _alike_among(gauges: QuerySet[Gauge], gauge: Gauge) -> QuerySet[Gauge]:
    marked = Gauge.objects.filter(designation=gauge.designation)
    digests = marked.values_list("limit_set", flat=True).distinct()
    same_sizes = [digest for digest in digests if sizes_of(digest) == sizes_of(gauge.limit_set_id)]
    alike = gauges.filter(designation=gauge.designation, limit_set__in=same_sizes).exclude(pk=gauge.pk)
    if not gauge.has_limits:
        alike = alike.filter(drawing=gauge.drawing)
    return alike.order_by(
        F("wear_used").asc(nulls_last=True), F("due_date").desc(nulls_first=True), "number_order"
    )
