"""However long a gauge's history is, its page stays small, and the work on it grows only in step."""

import cProfile
import pstats
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from gaugetrack.registry.models import Gauge
from inspection.laboratory_settings.services import rules_change
from inspection.lifecycle.services import gauge_issue, gauge_return
from inspection.schedule.wear_history import wear_history
from inspection.standing.history import History, Place, Record, Result
from inspection.standing.rule import standing_from
from tests.inspection.exchange.conftest import load  # noqa: F401
from tests.inspection.exchange.test_histories import GOOD, NEAR_THE_LIMIT, TODAY, WORN, daily, file_of


def calls_of_the_rule(results, *, imported):
    days = [date(2010, 1, 1) + timedelta(at) for at in range(len(results))]
    records = [
        Record(at, day, Place(at, TODAY if imported else day), result, is_imported=imported)
        for at, (day, result) in enumerate(zip(days, results, strict=True), 1)
    ]
    with cProfile.Profile() as profile:
        standing_from(History(records))
    return pstats.Stats(profile).total_calls


@pytest.mark.parametrize(
    ("imported", "results"),
    [
        (True, lambda count: [Result.FAILED, Result.PASSED] * count),
        (True, lambda count: [Result.PASSED] * count + [Result.FAILED] * count),
        (False, lambda count: [Result.PASSED] * count + [Result.FAILED] * count),
        (False, lambda count: [Result.FAILED] + [Result.HELD] * count),
    ],
)
def test_the_rule_is_linear(imported, results):
    short, long = (calls_of_the_rule(results(count), imported=imported) for count in (100, 400))
    assert long < 5 * short


@pytest.mark.parametrize("values", [[GOOD], [NEAR_THE_LIMIT], [WORN]])
def test_the_page_does_not_grow_with_the_history(load, add_gauge, inspect, manager, client_as, values):  # noqa: F811
    rules_change(actor=manager, decision_rule="guarded", assumed_uncertainty_um=Decimal("0.5"))
    client, sizes, counts = client_as("manager"), [], []
    for count in (70, 240):
        gauge = add_gauge()
        load(file_of(daily(*values * count), gauge.number), "readings")
        with CaptureQueriesContext(connection) as queries:
            inspect(gauge)
            sizes.append(len(client.get(gauge.get_absolute_url()).content))
        counts.append(len(queries))
    assert sizes[1] < sizes[0] * 1.05
    assert counts[1] <= counts[0]


def test_a_thinned_chart_keeps_its_ends_and_extremes(load, plug):  # noqa: F811
    values = ["25.0031", *[GOOD] * 198, "25.0029"]
    values[57], values[58], values[140] = "24.990", "25.009", "24.998"
    load(file_of(daily(*values)), "readings")
    go = wear_history(Gauge.objects.get(), TODAY).features[0]
    drawn = [point.value for point in go.points]
    notable = [Decimal(each) for each in ("25.0031", "24.990", "25.009", "24.998", "25.0029")]
    assert [each for each in drawn if each != Decimal(GOOD)] == notable
    assert (len(drawn) <= 60, len(drawn) + go.left_out) == (True, 200)


def test_every_move_is_on_a_paged_list(plug, inspect, technician, client_as):
    inspect(plug)
    for serial in range(26):
        gauge_issue(actor=technician, gauge=plug, holder=f"Setter {serial:02}")
        gauge_return(actor=technician, gauge=plug)
    client, path = client_as("viewer"), f"/gauges/{plug.pk}/moves/"
    assert ["Setter 00" in client.get(path, {"page": page}).text for page in (1, 2)] == [False, True]


def test_a_gauge_has_its_own_list_of_reviews(plug, add_gauge, inspect, client_as):
    for gauge in (plug, add_gauge(number="OTHER")):
        inspect(gauge)
        inspect(gauge, WORN)
    page = client_as("viewer").get(f"/gauges/{plug.pk}/reviews/").text
    assert ("P-1" in page, "OTHER" in page) == (True, False)
