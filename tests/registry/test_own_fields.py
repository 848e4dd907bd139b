import json

import pytest
from django.core.exceptions import PermissionDenied

from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.wording import Change, worded
from gaugetrack.common.errors import Refusal
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.registry.own_fields.services import own_field_add, own_field_update
from gaugetrack.registry.services import gauge_update

URL = "/api/v1/gauges/"


@pytest.fixture
def fields(manager):
    kinds = {"Order": "text", "Цена": "number", "Bought": "date"}
    added = {name: own_field_add(actor=manager, name=name, kind=kind) for name, kind in kinds.items()}
    return added | {"Steel": own_field_add(actor=manager, name="Steel", kind="choice", choices=["ХВГ", "У8"])}


@pytest.fixture
def priced(add_gauge, fields):
    add_gauge(storage_cell="A-10", fields={"Цена": 900, "Bought": "2025-12-31", "Steel": "У8", "Order": "17"})
    add_gauge()
    values = {"цена": "150 000,50", "Bought": "02.03.2026", "Steel": "хвг", "Order": "Заказ 7"}
    return add_gauge(storage_cell="A-1", responsible="Кладовщик цеха", fields=values)


def test_the_api_reads_and_patches_values_by_name(priced, api_as):
    changes = {"fields": {"Order": None, "Steel": "У8"}, "serial_number": "007"}
    gauge = api_as("technician").patch(f"{URL}{priced.pk}/", changes, format="json").json()
    assert gauge["fields"] == {"Цена": "150000.50", "Bought": "2026-03-02", "Steel": "У8"}
    assert gauge["serial_number"] == "007"


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"Colour": "red"}, "no field “Colour”"),
        ({"Цена": "1e3"}, "not a number"),
        ({"Bought": "31.02.2026"}, "not a date"),
        ({"Steel": "45"}, "ХВГ; У8"),
        ({"Order": ["a"]}, "one text"),
        ("Steel", "an object"),
    ],
)
def test_a_bad_value_is_refused_with_its_cause(fields, api_as, values, cause):
    gauge = {"number": "1", "designation": "25H7", "fields": values}
    assert cause in api_as("technician").post(URL, gauge, format="json").json()["fields"][0]


def test_values_are_searched_and_filtered(priced, api_as):
    api = api_as("viewer")

    def found(**query):
        query = {name: each if isinstance(each, str) else json.dumps(each) for name, each in query.items()}
        return [gauge["number"] for gauge in api.get(URL, query).json()["results"]]

    assert found(search="заказ хвг кладовщик 02.03.2026") == ["G-3"]
    assert found(storage_cell="а-1") == found(responsible="КЛАДОВЩИК") == ["G-3"]
    assert found(fields={"Цена": {"from": "1000"}}) == ["G-3"]
    assert found(fields={"Цена": {"from": 900, "to": "150000,5"}}) == ["G-1", "G-3"]
    assert found(fields={"Цена": {"to": "900"}}) == found(fields={"Цена": 900}) == ["G-1"]
    assert found(fields={"Bought": {"to": "2026-03-01"}}) == found(fields={"Steel": "у8"}) == ["G-1"]
    assert found(fields={"Order": "7"}) == ["G-3"]
    assert found(fields={"Order": "17"}) == ["G-1"]
    for bad in (
        '{"Colour": "red"}',
        '{"Цена": {"from": "x"}}',
        '{"Order": {"from": "a"}}',
        "[",
        '{"Order": null}',
    ):
        assert api.get(URL, {"fields": bad}).status_code == 400


def test_no_change_to_a_field_loses_a_value(priced, fields, manager, client_as):
    own_field_update(actor=manager, field=fields["Steel"], name="Material", choices=["У8"])
    own_field_update(actor=manager, field=fields["Order"], is_retired=True)
    client = client_as("technician")
    form = client.get(f"/gauges/{priced.pk}/edit/").context["form"]
    assert fields["Order"].key not in form.fields
    client.post(f"/gauges/{priced.pk}/edit/", {each.name: each.value() for each in form} | {"maker": "Works"})
    gauge = client.get(f"{URL}{priced.pk}/").json()
    assert (gauge["maker"], gauge["fields"]["Material"], gauge["fields"]["Order"]) == (
        "Works",
        "ХВГ",
        "Заказ 7",
    )
    with pytest.raises(Refusal, match="no longer filled in"):
        gauge_update(actor=manager, gauge=priced, fields={"Order": "8"})


def test_the_audit_row_names_only_what_changed(priced, manager):
    gauge_update(actor=manager, gauge=priced, part="Shaft", fields={"Order": "", "Steel": "ХВГ"})
    assert worded(AuditEntry.objects.get(action="gauge.update")).changes == [
        Change("Part", "—", "Shaft"),
        Change("Own fields", "Order: Заказ 7", "Order: —"),
    ]


def test_a_technician_may_add_a_field_but_not_change_it(technician):
    field = own_field_add(actor=technician, name="Order")
    with pytest.raises(PermissionDenied):
        own_field_update(actor=technician, field=field, name="Job")


def test_a_manager_adds_and_changes_fields_on_the_page(client_as):
    client = client_as("manager")
    client.post("/fields/", {"name": "Steel", "kind": "choice", "choices": "ХВГ\r\n\r\nхвг\r\nУ8"})
    field = OwnField.objects.get()
    assert field.choices == ["ХВГ", "У8"]
    assert "already is a field" in client.post("/fields/", {"name": "STEEL", "kind": "text"}).text
    assert "already has a column" in client.post("/fields/", {"name": "Примечание", "kind": "text"}).text
    client.post(f"/fields/{field.pk}/", {"name": "Material", "choices": "У8", "is_retired": "on"})
    assert client.get("/api/v1/fields/").json()["results"] == [
        {"id": field.pk, "name": "Material", "kind": "choice", "choices": ["У8"], "is_retired": True}
    ]
