from datetime import timedelta

import pytest
from django.db.models import Min
from django.utils import timezone

from gaugetrack.registry.choices import IN_SERVICE, family_choices
from gaugetrack.registry.models import Gauge, Move
from gaugetrack.runtime.demo.clock import past_clock
from gaugetrack.runtime.demo.plant import fill_demo_plant
from inspection.alerts.models import Alert
from inspection.ledger.models import Inspection, Void
from inspection.lifecycle.reviews import open_reviews
from tests.inspection.dashboards.links import linked_counts, listed_at


def test_the_past_clock_runs_forward_and_gives_the_present_back(today):
    last_year = today - timedelta(days=365)
    with past_clock(last_year) as clock:
        first = Gauge().registered_at
        clock.turn_to(last_year)
        assert timezone.now() > first
        assert timezone.localdate() == last_year
    assert timezone.localdate() == today


@pytest.mark.slow
@pytest.mark.sqlite_only  # As the demo is.
@pytest.mark.django_db
def test_the_demo_gives_each_view_something_to_say_and_each_figure_links_to_its_gauges(client_as, today):
    """One test, because filling the plant takes seconds."""
    fill_demo_plant()
    assert 450 <= Gauge.objects.count() <= 560
    assert set(Gauge.objects.values_list("family", flat=True)) == set(dict(family_choices()))
    assert (today - Inspection.objects.aggregate(first=Min("date"))["first"]).days > 1050
    assert Move.objects.filter(action="repaired").exists()
    assert Gauge.objects.filter(advice="replace", status="issued").exists()
    assert Void.objects.exists()
    assert Alert.objects.count() < 200
    assert Gauge.objects.filter(status="awaiting-decision").exists()
    assert 1 <= open_reviews().count() <= 15
    assert not Alert.objects.filter(closed_at=None, gauge__isnull=False).exclude(gauge__status__in=IN_SERVICE)

    shown = client_as("manager").get("/dashboard/").context
    assert not any(shown[name].is_empty for name in ("verdicts", "wear", "load"))
    assert shown["orders"].to_order[0] > 0
    assert shown["lives"][2].labels[0] == "Cast-iron line"

    pages = [("manager", "/"), ("storekeeper", "/"), ("viewer", "/dashboard/orders/")]
    for query in ("", "location=Machining+1", "family=metric-thread", "family=plain&location=Assembly"):
        pages.append(("viewer", f"/dashboard/?{query}"))
    for role, address in pages:
        counts = linked_counts(client_as(role).get(address))
        assert len(counts) >= (4 if address == "/" else 20)
        for url, count in counts:
            assert len(listed_at(url)) == count, url
