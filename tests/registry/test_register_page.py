import html
import re

import pytest

from gaugetrack.registry.models import Gauge
from gaugetrack.registry.own_fields.services import own_field_add
from gaugetrack.registry.services import gauge_update


def numbers(page):
    return [gauge.number for gauge in page.context["page"]]


def exported(client, page):
    link = re.search(r'href="([^"]*json[^"]*)"', page.text)[1]
    return re.findall(r'"number": ?"(G-\d)"', client.get(html.unescape(link)).getvalue().decode())


@pytest.mark.parametrize(
    ("query", "shown"),
    [
        ("", ["G-1"]),
        ("search=25H7&status=&ordering=number", ["G-1"]),
        ("written_off=show", ["G-1", "G-2"]),
        ("written_off=hide&status=written-off", ["G-2"]),
        ("search=списанные", ["G-2"]),
        ("designation=25H7", ["G-1", "G-2"]),
    ],
)
def test_written_off_gauges_are_hidden_until_asked_for_and_the_export_agrees(
    add_gauge, client_as, query, shown
):
    add_gauge()
    Gauge.objects.filter(pk=add_gauge().pk).update(status="written-off")
    client = client_as("viewer")
    page = client.get(f"/gauges/?{query}")
    assert numbers(page) == exported(client, page) == shown
    assert client.get("/api/v1/gauges/").json()["count"] == 2


def test_a_search_that_finds_only_written_off_gauges_says_so(plug, client_as):
    Gauge.objects.update(status="written-off")
    assert "Show written off (1)" in client_as("viewer").get("/gauges/?search=P-1").text


def test_the_controls_of_own_fields_filter_the_page_and_its_export(add_gauge, manager, client_as):
    price = own_field_add(actor=manager, name="Price", kind="number")
    add_gauge(fields={"Price": 5})
    add_gauge(fields={"Price": 50})
    client = client_as("viewer")
    page = client.get("/gauges/", {f"{price.key}_from": "9,5"})
    assert numbers(page) == exported(client, page) == ["G-2"]
    assert 'value="9,5"' in page.text
    assert "“x” is not a number" in client.get("/gauges/", {f"{price.key}_to": "x"}).text


def test_each_user_keeps_their_own_columns(add_gauge, manager, client_as):
    order = own_field_add(actor=manager, name="Order")
    add_gauge(part="Hub 7", fields={"Order": "Z-55"})
    client_as("viewer").post("/gauges/columns/", {"columns": ["part", order.key, "number_key"]})
    other = client_as("manager").get("/gauges/").text
    assert ("Hub 7" in other, "Plain plug 25H7 GO/NOGO" in other) == (False, True)
    own = client_as("viewer").get("/gauges/").text
    assert ("Hub 7" in own, "Z-55" in own, "Plain plug" in own) == (True, True, False)


def test_ids_choose_gauges(add_gauge, api_as):
    first, _, third = (add_gauge() for _ in range(3))
    api = api_as("viewer")
    assert api.get(f"/api/v1/gauges/?ids={first.pk},{third.pk}").json()["count"] == 2
    assert api.get("/api/v1/gauges/?ids=1,x").status_code == 400


def test_a_shop_gets_its_listed_spelling(add_gauge, technician, api_as):
    add_gauge(location="Цех 2")
    assert add_gauge(location="цех 2").location == "Цех 2"
    assert gauge_update(actor=technician, gauge=add_gauge(), location="Цех №2").location == "Цех 2"
    assert api_as("viewer").get("/api/v1/gauges/", {"location": "цех №2"}).json()["count"] == 3


def test_a_row_leads_to_its_gauges_page(plug, client_as):
    assert f'href="{plug.get_absolute_url()}">P-1<' in client_as("viewer").get("/gauges/").text
