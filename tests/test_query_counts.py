"""A list takes the same number of queries however many rows it shows."""

from datetime import date
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from devices.web.equipment import equipment_add
from devices.web.models import EquipmentKind
from devices.web.stations import station_add
from gaugetrack.accounts.models import User
from gaugetrack.registry.figures.services import figure_confirm
from inspection.lifecycle.services import gauge_issue, gauge_return
from inspection.records.services import inspection_void
from standards.web.models import Confirmation

# A page's count includes the session and the user. `{gauge}` is the gauge whose history grows.
QUERIES = {
    "/": 23,
    "/dashboard/": 16,
    "/dashboard/orders/": 8,
    "/gauges/": 8,
    "/gauges/?search=h7&location=Shop+0&due=later&ordering=-due_date": 9,
    "/gauges/without-limits/": 7,
    "/fields/": 4,
    "/gauges/{gauge}/": 17,
    "/studies/": 6,
    "/inspections/": 6,
    "/store/": 5,
    "/reviews/": 5,
    "/alerts/": 6,
    "/alerts/status/": 9,
    "/alerts/recipients/": 8,
    "/audit/": 9,
    "/users/": 5,
    "/instruments/": 5,
    "/instruments/stations/": 5,
    "/intervals/": 5,
    "/figures/": 7,
    "/api/v1/gauges/": 4,
    "/api/v1/inspections/": 4,
    "/api/v1/loans/": 4,
    "/api/v1/moves/": 4,
    "/api/v1/reviews/": 4,
    "/api/v1/alerts/": 4,
    "/api/v1/audit/": 5,
    "/api/v1/equipment/": 4,
    "/api/v1/confirmations/": 4,
    "/api/v1/schedule-defaults/": 3,
}


@pytest.fixture
def add_rows(add_gauge, inspect, plug, manager, user_with_role):
    def add(serial):
        out, worn = (add_gauge(location=f"Shop {serial}", maker=f"Maker {serial}") for _ in range(2))
        for gauge in (out, worn, plug):
            inspect(gauge, on=f"2026-0{serial + 1}-01")
            gauge_issue(actor=manager, gauge=gauge, holder=f"Setter {serial}")
        for gauge in (worn, plug):
            gauge_return(actor=manager, gauge=gauge, gaugings=100)
        inspect(worn, go="24.996")
        inspection_void(actor=manager, record=inspect(plug), reason="Misread")
        figure_confirm(
            actor=manager,
            key="iso286/v/24-30",
            designation="25v6",
            value=Decimal(55 + serial % 2),
            source="GOST 25346",
            supersedes=Confirmation.objects.values_list("pk", flat=True).order_by("pk").last(),
            reason="Read again",
            looked_again=True,
        )
        station_add(actor=user_with_role("admin"), name=f"Bench {serial}")
        User.objects.create(username=f"viewer-{serial}", role="viewer")
        equipment_add(
            actor=user_with_role("admin"),
            kind=EquipmentKind.BLOCKS,
            name=f"Blocks {serial}",
            valid_until=date(2027, 1, 1),
        )

    return add


def test_each_list_takes_its_pinned_number_of_queries_with_few_rows_and_with_more(client_as, add_rows, plug):
    client = client_as("admin")

    def queries(path):
        path = path.format(gauge=plug.pk)
        client.get(path)  # Fills the cache of the limits.
        with CaptureQueriesContext(connection) as made:
            assert client.get(path).status_code == 200, path
        # The banner asks again whenever its ten seconds are up.
        return sum("delivery_heartbeat" not in query["sql"] for query in made)

    add_rows(0)
    assert {path: queries(path) for path in QUERIES} == QUERIES
    for serial in (1, 2, 3):
        add_rows(serial)
    assert {path: queries(path) for path in QUERIES} == QUERIES
