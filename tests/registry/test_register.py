from decimal import Decimal
from unittest import mock

import pytest

from gaugetrack.common.errors import Refusal
from gaugetrack.registry.drawing import DrawingSize
from gaugetrack.registry.models import Gauge, LimitSet, frozen_limits
from gaugetrack.registry.services import gauge_correct_limits, gauge_update
from standards.limits import Wears

URL = "/api/v1/gauges/"


def codes(gauge):
    return [element.code for element in gauge.limits.elements]


@pytest.mark.parametrize(
    ("marking", "elements", "expected"),
    [
        ("40f7", [], ["GO", "NOGO"]),
        ("Скоба 40f7 ПР", [], ["GO"]),
        ("40f7", ["К-И"], ["K-WEAR"]),
        ("25H7", ["ПР-НЕ"], ["GO", "NOGO"]),
    ],
)
def test_a_gauge_has_the_elements_asked_for_or_the_usual_ones(add_gauge, marking, elements, expected):
    assert codes(add_gauge(marking, elements=elements)) == expected


def test_elements_must_agree_with_the_marking(add_gauge):
    with pytest.raises(Refusal, match="no element “K-GO”"):
        add_gauge("25H7", elements=["K-GO"])
    with pytest.raises(Refusal, match="marking names"):
        add_gauge("25H7 ПР", elements=["NOGO"])


@pytest.mark.parametrize("number", ["P-1", " p-1 ", "Р–1", "P-1\u200b", "P-1\u2066", "P-1\ufe0f", "Ρ-１"])
def test_a_number_that_looks_like_another_is_a_duplicate(plug, add_gauge, number):
    with pytest.raises(Refusal, match="P-1 already belongs"):
        add_gauge(number=number)


def test_limits_are_frozen_and_shared(plug, add_gauge):
    before = plug.limits
    assert add_gauge("Ø25 Н7").limit_set_id == plug.limit_set_id
    assert LimitSet.objects.count() == 1
    frozen_limits.cache_clear()
    with mock.patch("gaugetrack.registry.services.derive_limits", side_effect=AssertionError):
        assert Gauge.objects.get(pk=plug.pk).limits == before
    assert before.elements[0].features[0].derivations


def test_a_marking_can_be_corrected_until_a_verdict_rests_on_it(plug, inspect, technician):
    assert gauge_correct_limits(actor=technician, gauge=plug, designation="25H8").designation == "25H8"
    inspect(plug, go="25.005", nogo="25.033")
    with pytest.raises(Refusal, match="verdict rests"):
        gauge_correct_limits(actor=technician, gauge=plug, designation="25H7")


def test_a_special_gauge_is_judged_by_its_drawing(add_gauge, inspect):
    gauge = add_gauge(
        "8150-1234",
        drawing_sizes=[DrawingSize("go", Decimal(10), Decimal("10.01"), "size", Decimal("10.02"))],
    )
    assert inspect(gauge, go="10.02", nogo=None).verdict == "usable"
    assert inspect(gauge, go="10.0201", nogo=None).verdict == "worn-out"


@pytest.mark.parametrize(
    ("low", "high", "limit", "wears", "cause"),
    [
        (11, 10, None, None, "must be below"),
        (10, 12, 11, None, "inside the new zone"),
        (10, 11, 9, Wears.UP, "away from the wear"),
    ],
)
def test_a_drawing_that_contradicts_itself_is_refused(add_gauge, low, high, limit, wears, cause):
    with pytest.raises(Refusal, match=cause):
        add_gauge("D", drawing_sizes=[DrawingSize("GO", Decimal(low), Decimal(high), "size", limit, wears)])


@pytest.mark.parametrize(
    ("query", "numbers"),
    [
        ({"search": "цех ЛИТЕЙНЫЙ"}, ["P-10"]),
        ({"search": "25н7"}, ["P-2"]),
        ({"search": "6,5"}, ["P-10"]),
        ({"search": "%"}, []),
        ({}, ["P-2", "P-10"]),
        ({"ordering": "-number"}, ["P-10", "P-2"]),
        ({"ordering": "-due_date"}, ["P-2", "P-10"]),
        ({"verdict": "new-conforming"}, ["P-2"]),
        ({"due": "none"}, ["P-10"]),
    ],
)
def test_the_register_is_searched_filtered_and_sorted(add_gauge, inspect, api_as, technician, query, numbers):
    gauge_update(actor=technician, gauge=add_gauge("6.5h9", number="P-10"), location="Литейный Цех")
    inspect(add_gauge(number="P-2"))
    assert [gauge["number"] for gauge in api_as("viewer").get(URL, query).json()["results"]] == numbers


def test_the_api_registers_a_gauge_and_names_what_it_refuses(api_as):
    api = api_as("technician")
    gauge = api.post(URL, {"number": "007", "designation": "Пробка 25Н7"}).json()
    assert (gauge["number"], gauge["designation"]) == ("007", "25H7")
    assert [gauge[name] for name in ("verdict", "due_date", "wear_used", "forecast_date")] == [None] * 4
    assert "500" in api.post(URL, {"number": "8", "designation": "520H7"}).json()["designation"][0]
    assert "already" in api.post(URL, {"number": "007", "designation": "25H7"}).json()["number"][0]
    assert api.patch(f"{URL}{gauge['id']}/", {"verdict": "usable"}).status_code == 400
    assert api_as("viewer").post(URL, {"number": "9", "designation": "25H7"}).status_code == 403


def test_the_form_keeps_what_was_typed(client_as):
    page = client_as("technician").post(
        "/gauges/add/", {"number": "P-7", "designation": "25H5", "note": "<b>x"}
    )
    for kept in ('value="P-7"', 'value="25H5"', "&lt;b&gt;x", "grade"):
        assert kept in page.text
    assert not Gauge.objects.exists()


def test_ticks_made_for_an_earlier_marking_are_not_used(client_as):
    fields = {"number": "P-7", "designation": "25H7", "previewed": "25H7 ПР", "elements": ["GO"]}
    client_as("technician").post("/gauges/add/", fields)
    assert codes(Gauge.objects.get()) == ["GO", "NOGO"]


def test_the_special_gauge_form_takes_decimal_commas_and_skips_empty_rows(client_as):
    rows = {"form-TOTAL_FORMS": 2, "form-INITIAL_FORMS": 0, "form-1-element": "GO"}
    sizes = {"form-1-new_min": "10,001", "form-1-new_max": "10,004", "form-1-wear_limit": "9,998"}
    client_as("technician").post(
        "/gauges/add/special/", {"number": "S-1", "designation": "D-5", **rows, **sizes}
    )
    feature = Gauge.objects.get().limits.elements[0].features[0]
    assert (feature.new_min, feature.wear_limit, feature.wears) == (
        Decimal("10.001"),
        Decimal("9.998"),
        "down",
    )
