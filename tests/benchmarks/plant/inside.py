"""The steps that run inside a plant's installation, in a process of their own."""

import time
from decimal import Decimal

from django.conf import settings
from django.db.models import Count
from django.test import Client
from django.utils import timezone

from gaugetrack.accounts.models import User
from gaugetrack.accounts.services import token_issue
from gaugetrack.backup import folder
from gaugetrack.database.schema import prepare_database
from gaugetrack.registry.models import Gauge
from inspection.alerts.models import URGENT_KINDS, Alert
from inspection.alerts.services import alerts_sweep
from inspection.delivery.models import Heartbeat
from inspection.ledger.models import Inspection
from tests.benchmarks.plant.cloning import grow_to
from tests.benchmarks.plant.seeding import RECORDS_PER_GAUGE, seed
from tests.benchmarks.plant.works import BENCH_ROUNDS, BENCHES, BULK_GAUGES

__all__ = ["grow_to", "make_ready", "seed"]


def make_ready(samples):
    """Does the day's sweep and stands in for its backup, so that neither runs beside the measurements."""
    prepare_database()
    sweep = _timed_sweep()
    Heartbeat.objects.update_or_create(id=1, defaults={"swept_on": timezone.localdate()})
    folder.backup_folder().mkdir(exist_ok=True)
    (folder.backup_folder() / f"{folder._prefix()}{timezone.localdate()}-000000-daily.gtbackup").touch()
    manager, browser = User.objects.get(username="manager"), Client()
    browser.force_login(manager)
    plugs = [_sample(gauge) for gauge in _untouched_plugs()[: samples + BENCHES * (BENCH_ROUNDS + 1)]]
    gauges = plugs[:samples]
    return {
        "token": token_issue(actor=manager, user=manager, name="Benchmark")[1],
        "cookie": f"{settings.SESSION_COOKIE_NAME}={browser.session.session_key}",
        "gauges": gauges,
        "for_benches": plugs[samples:],
        "bulk": _filled_up([gauge["number"] for gauge in gauges][:BULK_GAUGES]),
        "sweep": sweep,
    }


def _filled_up(numbers):
    """With other gauges in use, from all over the plant."""
    others = Gauge.objects.filter(due_date__isnull=False, interval_months=None).exclude(number__in=numbers)
    return [*numbers, *others.order_by("?").values_list("number", flat=True)[: BULK_GAUGES - len(numbers)]]


def _timed_sweep():
    """The worst day: every alert has to be raised, as after an import."""
    Alert.objects.filter(closed_at=None).exclude(kind__in=URGENT_KINDS).delete()
    started = time.perf_counter()
    raised = alerts_sweep()
    return {"seconds": time.perf_counter() - started, "raised": raised}


def _untouched_plugs():
    plugs = Gauge.objects.filter(family="plain", designation__regex="H", due_date__isnull=False)
    some = plugs.order_by("?").values_list("pk", flat=True)[:5000]
    counted = Gauge.objects.filter(pk__in=list(some)).annotate(records=Count("inspections"))
    return counted.filter(records=RECORDS_PER_GAUGE).order_by("?")


def _sample(gauge):
    """Its next inspection: both ends in three sections and two directions, a little more worn."""
    last = Inspection.objects.filter(gauge=gauge).latest("date")
    sizes = {judged.reading.element: judged.value for judged in reversed(last.readings)}
    readings = [
        {
            "element": element,
            "value_mm": str(size - Decimal("0.0001") * (section == "1")),
            "section": section,
            "direction": direction,
        }
        for element, size in sizes.items()
        for section in "123"
        for direction in "AB"
    ]
    assert len(readings) == 12
    return {"id": gauge.pk, "number": gauge.number, "readings": readings}
