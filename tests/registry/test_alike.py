from decimal import Decimal

import pytest

from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Refusal
from gaugetrack.registry.alike import gauge_copy, gauges_register
from gaugetrack.registry.drawing import DrawingSize
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.number_ranges import numbers_between
from gaugetrack.registry.own_fields.services import own_field_add
from inspection.schedule.services import family_set_default, gauge_set_interval


@pytest.mark.parametrize(
    ("first", "last", "numbers"),
    [
        ("П-098", "П-100", "П-098 П-099 П-100"),
        ("П-098", "99", "П-098 П-099"),
        ("9", "10", "9 10"),
        ("P-09/24", "р-10/24", "P-09/24 P-10/24"),
        ("P-1", "P-1", "P-1"),
    ],
)
def test_a_range_keeps_the_first_numbers_form(first, last, numbers):
    assert numbers_between(first, last) == numbers.split()


@pytest.mark.parametrize(
    ("first", "last", "cause"),
    [
        ("P-5", "P-4", "comes before"),
        ("P-1", "K-5", "one group"),
        ("P-1/24", "30", "one group"),
        ("A", "C", "one group"),
        ("P-1", "P-501", "more than 500"),
    ],
)
def test_an_unclear_range_is_refused(first, last, cause):
    with pytest.raises(Refusal, match=cause):
        numbers_between(first, last)


def test_twenty_alike_by_the_api(api_as):
    api = api_as("technician")
    asked = {"number": "П-098", "last_number": "П-117", "designation": "25H7 ПР", "part": "Hub"}
    gauges = api.post("/api/v1/gauges/range/", asked).json()
    assert (len(gauges), gauges[2]["number"], gauges[19]["number"]) == (20, "П-100", "П-117")
    assert {(*gauge["elements"], gauge["part"]) for gauge in gauges} == {("GO", "Hub")}
    assert AuditEntry.objects.filter(action="gauge.register").count() == 20
    assert api.get("/api/v1/gauges/", {"search": "hub п-11"}).json()["count"] == 8


def test_taken_numbers_are_named_and_nothing_is_registered(add_gauge, technician):
    add_gauge(number="Р-3")
    add_gauge(number="P-5")
    with pytest.raises(Refusal, match=r"taken \(2\): P-5, Р-3"):
        gauges_register(actor=technician, number="P-1", last_number="P-9", designation="25H7")
    with pytest.raises(Refusal, match="share a serial number"):
        gauges_register(actor=technician, number="1", last_number="2", designation="25H7", serial_number="7")
    assert Gauge.objects.count() == 2


def test_the_page_asks_before_a_long_range(client_as):
    client, typed = client_as("technician"), {"number": "P-1…P-51", "designation": "25H7"}
    assert "Gauges in this range: 51" in client.post("/gauges/add/", typed).text
    assert not Gauge.objects.exists()
    page = client.post("/gauges/add/", typed | {"confirmed_count": 51}, follow=True)
    assert page.context["page"].paginator.count == 51


@pytest.mark.parametrize(
    "kind",
    [
        {"elements": ["GO"]},
        {"designation": "8150-1", "drawing_sizes": [DrawingSize("GO", Decimal(10), Decimal("10.01"))]},
        {"designation": "Morse 3", "without_limits": True},
    ],
)
def test_the_copy_page_gives_the_same_gauge_under_a_new_number(add_gauge, manager, client_as, kind):
    own_field_add(actor=manager, name="Price", kind="number")
    described = {"location": "Shop 2", "note": "a\nb", "drawing": "D-1", "fields": {"Price": "1200.5"}}
    original = add_gauge(**kind, **described, serial_number="77", interval_months=3)
    gauge_set_interval(actor=manager, gauge=original, policy="calendar", gaugings_limit=5000)
    client, url = client_as("technician"), f"/gauges/{original.pk}/copy/"
    form = client.get(url).context["form"]
    client.post(url, {field.name: field.value() or "" for field in form} | {"number": "N-2"})
    first, copy = client.get("/api/v1/gauges/").json()["results"]
    assert copy == first | {"id": copy["id"], "number": "N-2", "serial_number": ""}


def test_a_copy_has_none_of_the_originals_fitness(plug, inspect, api_as):
    inspect(plug)
    copies = api_as("technician").post(
        f"/api/v1/gauges/{plug.pk}/copies/", {"number": "7", "last_number": "8"}
    )
    assert [(each["status"], each["verdict"], each["due_date"]) for each in copies.json()] == [
        ("awaiting-inspection", None, None)
    ] * 2


def test_only_a_manager_copies_a_longer_interval(plug, manager, technician):
    gauge_set_interval(actor=manager, gauge=plug, interval_months=24)
    with pytest.raises(Refusal, match="Only a manager"):
        gauge_copy(actor=technician, original=plug, number="2")
    assert gauge_copy(actor=manager, original=plug, number="2")[0].interval_months == 24


@pytest.mark.parametrize(
    "terms", [{"policy": "first-issue"}, {"policy": "month-end"}, {"gaugings_limit": 101}]
)
def test_only_a_manager_copies_other_laxer_terms(plug, manager, technician, terms):
    family_set_default(actor=manager, family="plain", gaugings_limit=100)
    with pytest.raises(Refusal, match="laxer terms"):
        gauge_copy(actor=technician, original=plug, number="2", **terms)
    assert len(gauge_copy(actor=manager, original=plug, number="2", **terms)) == 1
