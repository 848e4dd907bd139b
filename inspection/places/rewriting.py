"""Carrying a new name to everything that holds an old one. Records, moves and the audit log keep theirs."""

from django.db.models import QuerySet
from django.db.models.expressions import RawSQL

from gaugetrack.accounts.actors import Actor
from gaugetrack.audit.services import save_changes
from gaugetrack.common.text import comparable
from gaugetrack.directory.models import Holder, Listed, Shop
from gaugetrack.directory.selectors import all_names, present, shop_spellings
from gaugetrack.registry.models import Gauge, Loan
from inspection.delivery.models import Subscription
from inspection.schedule.models import Rescheduling, ServiceLife, WearEvidence

# Each takes three parameters, and an older SQLite allows 999.
_GAUGES_AT_ONCE = 300


def uses_follow(actor: Actor, entry: Listed) -> int:
    """Returns how many gauges changed. They go first, as whoever writes a loan or a life locks its gauge."""
    name, *former = all_names(entry)
    if isinstance(entry, Holder):
        count = _gauges_follow("holder", former, name)
        Loan.objects.filter(holder__in=former).update(holder=name)
        return count
    count = _gauges_follow("location", former, name)
    Loan.objects.filter(shop__in=former).update(shop=name)
    for model in (ServiceLife, WearEvidence):
        model.objects.filter(shop__in=former).update(shop=name)
    # New rows, because the timetable may be at work on the old ones, and will delete them.
    pending = Rescheduling.objects.filter(location__in=former).values("family", "designation").distinct()
    Rescheduling.objects.bulk_create(Rescheduling(**work, location=name) for work in pending)
    _subscriptions_follow(actor, former, name)
    return count


def _gauges_follow(field: str, former: list[str], name: str) -> int:
    named: QuerySet[Gauge] = Gauge.objects.filter(**{f"{field}__in": former})
    ids = list(named.select_for_update(no_key=True).order_by("pk").values_list("pk", flat=True))
    for start in range(0, len(ids), _GAUGES_AT_ONCE):
        gauges = list(Gauge.objects.without_bulk().filter(pk__in=ids[start : start + _GAUGES_AT_ONCE]))
        for gauge in gauges:
            setattr(gauge, field, name)
            gauge.refresh_keys()
        # As `bulk_update` would write it, but that takes longer to build than the database takes to run it.
        texts = RawSQL(
            "CASE id" + " WHEN %s THEN %s" * len(gauges) + " END",
            [value for gauge in gauges for value in (gauge.pk, gauge.search_text)],
        )
        Gauge.objects.filter(pk__in=[gauge.pk for gauge in gauges]).update(search_text=texts, **{field: name})
    return len(ids)


def _subscriptions_follow(actor: Actor, former: list[str], name: str) -> None:
    """A subscription ignores case, so one tick may cover two spellings. Nobody loses an alert by this."""
    subscriptions = list(Subscription.objects.select_for_update().order_by("pk"))
    spellings = shop_spellings(shop for each in subscriptions for shop in each.shops)
    listed = list(present(Shop).values_list("name", flat=True))
    for subscription in subscriptions:
        covered = set(map(comparable, subscription.shops))
        kept = {shop for shop in subscription.shops if spellings[shop] != name}
        if len(kept) < len(subscription.shops) or not covered.isdisjoint(map(comparable, former)):
            shops = sorted({name, *kept, *(shop for shop in listed if comparable(shop) in covered)})
            save_changes(
                actor=actor, action="recipients.person", subject=subscription, changes={"shops": shops}
            )
