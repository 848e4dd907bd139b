from datetime import date
from decimal import Decimal

import pytest

from gaugetrack.registry.models import Gauge


@pytest.fixture
def gauge_with(add_gauge, today):
    """A gauge put straight into a state, so that these tests do not rest on the scheduling rules."""

    def add(
        designation="25H7", *, elements=(), location="", wear="0", due="2027-06-01", forecast=None, **state
    ):
        gauge = add_gauge(designation, elements=elements, location=location)
        Gauge.objects.filter(pk=gauge.pk).update(
            **{"status": "issued", "verdict": "usable", **state},
            wear_used=wear and Decimal(wear),
            due_date=due and date.fromisoformat(due),
            forecast_date=forecast and date.fromisoformat(forecast),
        )
        gauge.refresh_from_db()
        return gauge

    return add


@pytest.fixture
def dashboard(client_as, today):
    client = client_as("viewer")
    return lambda **query: client.get("/dashboard/", query)
