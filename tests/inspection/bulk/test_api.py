from datetime import date

import pytest
from django.apps import apps
from django.core.serializers import serialize

from gaugetrack.audit.models import AuditEntry
from gaugetrack.registry.models import Gauge, Loan
from gaugetrack.registry.own_fields.services import own_field_add
from inspection.bulk.actions import ACTIONS
from inspection.delivery.models import Delivery
from inspection.delivery.services import webhook_add
from inspection.lifecycle.services import gauge_issue, gauge_move, objection_to_issue
from inspection.outside.models import Batch

ALL = ["G-1", "G-2", "G-3", "G-4", "G-5"]
VALUES = {
    "move-to-shop": {"location": "Shop 2"},
    "set-fields": {"maker": "Supplier B"},
    "set-terms": {"interval_months": 24},
    "send-outside": {"laboratory": "Regional centre", "due_back": "2026-10-01"},
}


def values_for(action):
    return VALUES.get(action, {"reason": "Stocktaking"})


def results(response):
    assert response.status_code == 200, response.json()
    return {each["gauge"]: each["code"] or each["result"] for each in response.json()["results"]}


def column(name):
    return list(Gauge.objects.order_by("number").values_list(name, flat=True))


def everything_stored():
    return serialize(
        "json", [row for model in apps.get_models() for row in model._base_manager.order_by("pk")]
    )


def test_each_gauge_gets_its_own_result_in_the_order_asked(bulk_api, stored, manager):
    gauge_issue(actor=manager, gauge=stored[1], holder="Setter")

    response = bulk_api("write-off", gauges=["g-3", "G-2", "X-9", "G-1", "G-3"], reason="Obsolete part")

    answer = response.json()
    assert (answer["changed"], answer["unchanged"], answer["refused"]) == (2, 0, 2)
    assert list(results(response).items()) == [
        ("G-3", "changed"),
        ("G-2", "move_not_allowed"),
        ("X-9", "unknown_gauge"),
        ("G-1", "changed"),
    ]
    assert (
        answer["results"][1]["detail"] == "“Write off” is not possible for gauge G-2. Its status is: Issued."
    )
    assert column("status") == ["written-off", "issued", "written-off", "in-store", "in-store"]


@pytest.mark.parametrize(
    ("action", "single"),
    [
        ("move-to-shop", "gauges/{}/"),
        ("set-fields", "gauges/{}/"),
        ("set-terms", "gauges/{}/schedule/"),
        ("block", "moves/"),
        ("write-off", "moves/"),
    ],
)
def test_the_audit_rows_are_those_of_the_single_action(bulk_api, api_as, stored, action, single):
    def rows_after(work, gauge):
        last = AuditEntry.objects.latest("pk").pk
        work()
        rows = AuditEntry.objects.filter(pk__gt=last, object_type="registry.gauge", object_id=gauge.pk)
        return [(row.actor_name, row.action, row.reason, set(row.after)) for row in rows.order_by("pk")]

    def by_itself():
        api, url = api_as("manager"), f"/api/v1/{single.format(stored[0].pk)}"
        if single == "moves/":
            api.post(url, {"gauge": "G-1", "action": action, **values_for(action)}, format="json")
        else:
            api.patch(url, values_for(action), format="json")

    expected = rows_after(by_itself, stored[0])
    assert expected
    assert rows_after(lambda: bulk_api(action, gauges=ALL[1:], **values_for(action)), stored[4]) == expected


@pytest.mark.parametrize(
    ("role", "allowed"),
    [
        ("viewer", ""),
        ("storekeeper", "send-outside to-laboratory block lose find"),
        ("technician", "send-outside to-laboratory block lose find repair repaired move-to-shop set-fields"),
        ("manager", " ".join(ACTIONS)),
    ],
)
@pytest.mark.parametrize("dry_run", [True, False])
def test_a_role_takes_only_its_own_actions(bulk_api, plug, today, role, allowed, dry_run):
    statuses = {
        action: bulk_api(action, role, gauges=["P-1"], dry_run=dry_run, **values_for(action)).status_code
        for action in ACTIONS
    }
    assert statuses == {action: 200 if action in allowed.split() else 403 for action in ACTIONS}


@pytest.mark.parametrize("action", ["issue", "return", "pass", "release"])
def test_issuing_and_releasing_are_no_bulk_actions(bulk_api, plug, action):
    assert bulk_api(action, gauges=["P-1"]).status_code == 400


def test_no_action_makes_an_unfit_gauge_issuable(bulk_api, stored, inspect, add_gauge, manager):
    inspect(stored[0], go="24.990")
    for gauge, move in zip(stored[1:], ("block", "repair", "lose", "write-off"), strict=True):
        gauge_move(actor=manager, gauge=gauge, action=move, reason="Dropped")
    add_gauge()

    for action in ACTIONS:
        assert len(results(bulk_api(action, gauges=[*ALL, "G-6"], **values_for(action)))) == 6
        assert [gauge.number for gauge in Gauge.objects.all() if not objection_to_issue(gauge)] == [], action


@pytest.mark.parametrize("action", ACTIONS)
def test_a_dry_run_saves_nothing_and_foretells_the_result(bulk_api, stored, manager, action):
    gauge_issue(actor=manager, gauge=stored[0], holder="Setter")
    for gauge, move in zip(stored[1:4], ("repair", "lose", "write-off"), strict=True):
        gauge_move(actor=manager, gauge=gauge, action=move, reason="Dropped")
    before = everything_stored()

    foretold = results(bulk_api(action, gauges=ALL, dry_run=True, **values_for(action)))

    assert everything_stored() == before
    assert "changed" in foretold.values()
    assert results(bulk_api(action, gauges=ALL, **values_for(action))) == foretold


def test_a_dry_run_tells_nobody(bulk_api, plug, inspect, user_with_role, django_capture_on_commit_callbacks):
    inspect(plug, on="2026-01-10")
    webhook_add(actor=user_with_role("admin"), name="MES", url="http://receiver.invalid/")

    with django_capture_on_commit_callbacks() as wake_ups:
        bulk_api("set-terms", gauges=["P-1"], interval_months=6, dry_run=True)
    assert (wake_ups, Delivery.objects.count()) == ([], 0)

    bulk_api("set-terms", gauges=["P-1"], interval_months=6)
    assert Delivery.objects.get().alert.kind == "overdue"


def test_only_the_terms_given_change_and_null_is_the_default(bulk_api, stored):
    bulk_api("set-terms", gauges=ALL, interval_months=6, policy="month-end", gaugings_limit=500)
    assert column("due_date") == [date(2027, 3, 31)] * 5

    assert results(bulk_api("set-terms", gauges=["G-1"], interval_months=None)) == {"G-1": "changed"}
    assert (column("due_date")[0], column("gaugings_limit")[0]) == (date(2027, 9, 30), 500)
    assert results(bulk_api("set-terms", gauges=["G-1"], interval_months=None)) == {"G-1": "unchanged"}


def test_own_and_descriptive_fields_are_set_and_cleared(bulk_api, api_as, plug, manager):
    own_field_add(actor=manager, name="Price", kind="number")

    bulk_api("set-fields", gauges=["P-1"], storage_cell="A-3", fields={"price": 12.5})
    shown = api_as("viewer").get(f"/api/v1/gauges/{plug.pk}/").json()
    assert (shown["storage_cell"], shown["fields"]["Price"]) == ("A-3", "12.5")

    cleared = bulk_api("set-fields", filter={"fields": {"Price": {"from": 10}}}, fields={"Price": None})
    assert results(cleared) == {"P-1": "changed"}
    assert column("own_values") == [{}]


def test_gauges_sent_outside_share_one_batch_and_leave_their_holders(bulk_api, stored, manager):
    for gauge in stored[:2]:
        gauge_move(actor=manager, gauge=gauge, action="lose", reason="Not found")
    gauge_issue(actor=manager, gauge=stored[4], holder="Setter")

    answer = bulk_api("send-outside", gauges=ALL, **VALUES["send-outside"]).json()

    batch = Batch.objects.get()
    assert (answer["batch"], batch.laboratory, batch.due_back) == (
        batch.pk,
        "Regional centre",
        date(2026, 10, 1),
    )
    assert sorted(each.gauge.number for each in batch.dispatches.all()) == ["G-3", "G-4", "G-5"]
    assert not Loan.objects.filter(returned_at=None).exists()

    again = bulk_api("send-outside", gauges=ALL, **VALUES["send-outside"]).json()
    assert (again["refused"], again["batch"], Batch.objects.count()) == (5, None, 1)
    assert AuditEntry.objects.filter(action="batch.open").count() == 1


@pytest.mark.parametrize(
    ("action", "body", "field"),
    [
        ("write-off", {}, "reason"),
        ("write-off", {"reason": " "}, "reason"),
        ("write-off", {"reason": "Old", "location": "Scrap"}, "location"),
        ("write-off", {"reason": "Old", "dryrun": True}, "dryrun"),
        ("write-off", {"reason": "Old", "filter": {"location": "Shop 1"}}, "gauges"),
        ("move-to-shop", {"location": "\u200b"}, "location"),
        ("move-to-shop", {"location": "x" * 101}, "location"),
        ("set-terms", {"reason": "Nothing"}, "interval_months"),
        ("set-terms", {"interval_months": 0}, "interval_months"),
        ("set-terms", {"policy": "weekly"}, "policy"),
        ("set-fields", {"number": "G-9"}, "number"),
        ("set-fields", {"fields": {"Colour": "red"}}, "fields"),
        ("send-outside", {"laboratory": "Centre"}, "due_back"),
        ("send-outside", {"laboratory": "Centre", "due_back": "2026-09-01"}, "due_back"),
    ],
)
def test_a_bad_value_is_one_error_and_nothing_is_saved(bulk_api, plug, manager, today, action, body, field):
    before = everything_stored()
    response = bulk_api(action, gauges=["P-1"], **body)
    assert (response.status_code, field in response.json()) == (400, True)
    assert everything_stored() == before


def test_a_filter_takes_what_it_matches(bulk_api, stored, add_gauge):
    add_gauge(location="Shop 2")
    add_gauge(location="Shop 1")
    response = bulk_api("to-laboratory", filter={"location": "Shop 1", "status": "in-store", "out": False})
    assert results(response) == dict.fromkeys(ALL, "changed")
    assert results(bulk_api("to-laboratory", filter={"location": "Shop 9"})) == {}


@pytest.mark.parametrize(
    "filters",
    [
        {},
        {"shop": "Shop 9"},
        {"status": "scrap"},
        {"location": ""},
        {"location": None},
        {"search": "\u200b"},
        {"failed": "perhaps"},
        {"due_until": "31.02.2026"},
        {"ids": "1;2"},
        {"status": ["blocked"]},
        {"ordering": "number"},
        {"page": 2},
        {"fields": {}},
        {"fields": {"Colour": "red"}},
    ],
)
def test_a_filter_that_is_not_understood_takes_nothing(bulk_api, plug, filters):
    response = bulk_api("write-off", filter=filters, reason="Old")
    assert (response.status_code, "filter" in response.json()) == (400, True)
    assert column("status") == ["awaiting-inspection"]


def test_too_many_gauges_are_refused_with_their_count(bulk_api, stored, monkeypatch):
    monkeypatch.setattr("inspection.bulk.selection.MOST_GAUGES", 4)
    answer = bulk_api("to-laboratory", filter={"location": "Shop 1"}).json()
    assert answer["detail"].startswith("Gauges chosen: 5. This action takes at most 4")
    assert column("status") == ["in-store"] * 5


def test_a_repeat_with_its_key_does_nothing_more(bulk_api, stored, inspect, add_gauge):
    request = {"key": "run-1", "filter": {"location": "Shop 1"}}
    first = bulk_api("to-laboratory", **request)
    inspect(stored[0])
    add_gauge(location="Shop 1")

    repeat = bulk_api("to-laboratory", **request)

    assert (repeat.json(), repeat["Idempotent-Replayed"]) == (first.json(), "true")
    assert column("status") == ["in-store", *["in-laboratory"] * 4, "awaiting-inspection"]
    assert bulk_api("lose", reason="Gone", **request).status_code == 409
