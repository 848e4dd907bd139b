"""Bringing many gauges' due dates into line with a change, without holding up the bench."""

from gaugetrack.accounts.actors import SCHEDULER, Actor
from gaugetrack.database.turns import stint
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import IN_SERVICE
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.services import gauge_edited
from inspection.schedule.catching_up import catch_up
from inspection.schedule.knowledge import forget_prior, has_learned
from inspection.schedule.models import Rescheduling

# Small enough that a technician's save never waits long for the database or for a gauge.
_GAUGES_PER_TRANSACTION = 25
# What a page does before it answers; a larger change is left to the timetable.
MOST_WHILE_WAITING = 1000


def rescheduling_for(before: Laboratory, after: Laboratory) -> Rescheduling | None:
    """The work that a change of the laboratory's settings calls for. Save it in the change's transaction."""
    terms = ("interval_months", "follows_forecast", "risk_percent")
    if all(getattr(before, name) == getattr(after, name) for name in terms):
        return None
    return Rescheduling.objects.create()


def reschedule_now_if_quick(*, actor: Actor, work: Rescheduling) -> bool:
    """Call once the change is committed. False if the timetable has yet to do it."""
    gauges = _gauges_of(work)
    if len(gauges) > MOST_WHILE_WAITING:
        return False
    _reschedule(actor, work, gauges)
    return True


def reschedule_pending() -> int:
    """Returns how many changes it worked through. Two at once only repeat each other."""
    catch_up()
    pending = list(Rescheduling.objects.order_by("pk"))
    alike: dict[tuple[str, str, str], list[Rescheduling]] = {}
    for work in pending:
        alike.setdefault((work.family, work.designation, work.location), []).append(work)
    for first, *repeats in alike.values():
        _reschedule(SCHEDULER, first, _gauges_of(first))
        Rescheduling.objects.filter(pk__in=[work.pk for work in repeats]).delete()
    return len(pending)


def _gauges_of(work: Rescheduling) -> list[int]:
    """With those not yet inspected: a first record may be under way, on the terms before the change."""
    match = {name: value for name in ("family", "designation", "location") if (value := getattr(work, name))}
    return list(
        Gauge.objects.filter(status__in=IN_SERVICE, **match).order_by("pk").values_list("pk", flat=True)
    )


def _reschedule(actor: Actor, work: Rescheduling, gauges: list[int]) -> None:
    for start in range(0, len(gauges), _GAUGES_PER_TRANSACTION):
        with stint():
            batch = Gauge.objects.filter(pk__in=gauges[start : start + _GAUGES_PER_TRANSACTION])
            locked = list(batch.select_for_update(no_key=True).order_by("pk"))
            for gauge in locked:
                # A date from before the model of wear stands until the gauge's own next event.
                if work.designation and not has_learned(gauge):
                    continue
                if gauge.verdict or gauge.has_carried_dates:
                    forget_prior(gauge)
                    gauge_edited.send(Gauge, actor=actor, gauge=gauge)
    Rescheduling.objects.filter(pk=work.pk).delete()
