from typing import Any

from django.db import transaction

from gaugetrack.accounts.actors import Actor
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.laboratory.services import laboratory_update
from inspection.alerts.services import alerts_sweep
from inspection.schedule.rescheduling import reschedule_now_if_quick, rescheduling_for


def rules_change(*, actor: Actor, **changes: Any) -> bool:
    """Save the laboratory's settings and bring the due dates and alerts that rest on them into line.

    False if the gauges are so many that the timetable recomputes them.
    """
    with transaction.atomic():
        before = Laboratory.current()
        after = laboratory_update(actor=actor, **changes)
        changed = {name for name in changes if getattr(before, name) != getattr(after, name)}
        work = rescheduling_for(before, after)
    done = work is None or reschedule_now_if_quick(actor=actor, work=work)
    if changed & {"due_soon_days", "near_limit_percent"}:
        alerts_sweep()
    return done
