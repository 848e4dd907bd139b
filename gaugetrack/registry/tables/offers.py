"""Gauges to which a table in force would give other limits than they have, or their first."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Count, QuerySet
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.choices import TYPED_FAMILIES, Status
from gaugetrack.registry.drawing import SPECIAL_FAMILY
from gaugetrack.registry.elements import with_elements
from gaugetrack.registry.figures.selectors import GAUGES_NAMED
from gaugetrack.registry.models import Gauge, frozen_limits
from gaugetrack.registry.no_limits import NO_LIMITS_FAMILY
from gaugetrack.registry.selectors import last_record_id
from gaugetrack.registry.services import frozen_fields, gauge_limits_change
from standards.limits import Limits
from standards.own_tables.spelling import spelling_of
from standards.preferences import System
from standards.web.basis import Basis
from standards.web.models import TableRevision
from standards.web.selectors import laboratory_basis_locked


@dataclass(frozen=True)
class Offer:
    """To the gauges that share a marking and limits. Without `limits`, `obstacle` says what is in the way."""

    marking: str
    limit_set_id: str
    gauge_count: int
    limits: Limits | None
    obstacle: Phrase | None = None

    @property
    def is_first(self) -> bool:
        return not frozen_limits(self.limit_set_id).elements

    @property
    def gauges(self) -> QuerySet[Gauge]:
        return _open_to_offers().filter(marking=self.marking, limit_set=self.limit_set_id)

    @property
    def first_gauges(self) -> list[Gauge]:
        return list(self.gauges.only("number").order_by("number_order")[:GAUGES_NAMED])


class Taken(NamedTuple):
    gauges: list[Gauge]
    to_reinspect: list[Gauge]


def offers_of(revision: TableRevision, basis: Basis) -> list[Offer]:
    """First those to gauges without limits. A revision that is not in force offers nothing."""
    if revision.pk not in (pk for pk, *_ in basis.revisions):
        return []
    offers = (_offer(basis, **group) for group in _groups_claimed(revision, basis))
    return sorted(filter(None, offers), key=lambda offer: (not offer.is_first, offer.marking))


@transaction.atomic
def offers_take(
    *, actor: Actor, revision: TableRevision, only_first: bool = False, will_reinspect: bool = False
) -> Taken:
    """Records keep their limits. A gauge that was judged by others is held until it is inspected again."""
    require(actor, Right.REGISTER if only_first else Right.MANAGE)
    taken = Taken([], [])
    for offer in offers_of(revision, laboratory_basis_locked()):
        if offer.limits is None or (only_first and not offer.is_first):
            continue
        frozen = frozen_fields(offer.marking, offer.limits)
        for gauge in offer.gauges.order_by("pk").select_for_update(no_key=True):
            changes: dict[str, Any] = dict(frozen)
            judged = gauge.inspections.filter(void=None).exclude(limit_set__content__family=NO_LIMITS_FAMILY)
            if gauge.has_limits and judged.exists():
                changes |= {"limits_moved_at": timezone.now(), "limits_moved_after": last_record_id(gauge)}
                taken.to_reinspect.append(gauge)
            gauge_limits_change(actor, gauge, changes, reason=str(revision))
            taken.gauges.append(gauge)
    if taken.to_reinspect and not will_reinspect:
        raise _verdicts_rest_on_them(taken.to_reinspect)
    return taken


def table_listing(marking: str, basis: Basis) -> int | None:
    """The id of a revision in force that has this marking."""
    names = {entry.table for entry in basis.shelf.claimants(marking, basis.preferences.system)}
    return next((pk for pk, name, *_ in basis.revisions if name in names), None)


def _open_to_offers() -> QuerySet[Gauge]:
    """A gauge with the limits of its own drawing keeps them."""
    return Gauge.objects.exclude(status=Status.WRITTEN_OFF).exclude(family=SPECIAL_FAMILY)


def _groups_claimed(revision: TableRevision, basis: Basis) -> Iterator[dict[str, Any]]:
    keys = {entry.spelling.key for entry in revision.entries}
    sizes = {designation.partition(" ")[0] for designation in revision.canonical.values()}
    groups = _open_to_offers().values("marking", "limit_set_id", "designation", "family")
    for group in groups.annotate(gauge_count=Count("pk")).order_by():
        marking = group["marking"]
        # Most of a register is ruled out without deriving its limits.
        is_typed = group["family"] in TYPED_FAMILIES
        system = basis.preferences.system if is_typed else System.GOST
        is_likely = is_typed or group["designation"].partition(" ")[0] in sizes
        if (is_likely or spelling_of(marking).key in keys) and any(
            entry.table == revision.name for entry in basis.shelf.claimants(marking, system)
        ):
            yield {name: group[name] for name in ("marking", "limit_set_id", "gauge_count")}


def _offer(basis: Basis, marking: str, limit_set_id: str, gauge_count: int) -> Offer | None:
    held = frozen_limits(limit_set_id)
    try:
        whole = basis.limits(marking)
        limits = with_elements(whole, [_code_in(whole, each.code, each.aliases) for each in held.elements])
    except Refusal as refusal:
        return Offer(marking, limit_set_id, gauge_count, None, refusal.message)
    return (
        None if _judged_by(limits) == _judged_by(held) else Offer(marking, limit_set_id, gauge_count, limits)
    )


def _code_in(limits: Limits, code: str, aliases: tuple[str, ...]) -> str:
    """A standard may number the gauge that a table calls GO."""
    return next((name for name in (code, *aliases) if limits.element(name)), code)


def _judged_by(limits: Limits) -> set[tuple[object, ...]]:
    return {
        (
            *(element.code, element.shape, element.thread),
            *(each.name, each.new_min, each.new_max, each.wear_limit, each.wears, each.main, each.unit),
        )
        for element in limits.elements
        for each in element.features
    }


def _verdicts_rest_on_them(gauges: list[Gauge]) -> Conflict:
    numbers = [gauge.number for gauge in gauges[:GAUGES_NAMED]] + ["…"] * (len(gauges) > GAUGES_NAMED)
    message = Phrase(
        "Gauges judged by the earlier limits: %(count)s (%(numbers)s). Their records will stay as they are, "
        "so state that you will have these gauges inspected again.",
        count=len(gauges),
        numbers=", ".join(numbers),
    )
    return Conflict(message, code="verdicts_rest_on_it")
