from datetime import UTC, datetime
from decimal import Decimal

import pytest
import time_machine
from django.urls import reverse

from gaugetrack.accounts.actors import SCHEDULER
from gaugetrack.accounts.models import User
from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.services import audit_log, save_changes
from gaugetrack.audit.wording import Change, worded

PAGE = "/audit/"
ROUTE = "/api/v1/audit/"


@pytest.fixture
def store(manager, technician):
    """Two entries, a second either side of midnight in Moscow."""
    store = User.objects.create(username="Склад")
    with time_machine.travel(datetime(2026, 3, 1, 20, 59, 59, tzinfo=UTC), tick=False):
        changes = {"role": "storekeeper", "is_active": False, "full_name": ""}
        save_changes(
            actor=manager, action="user.update", subject=store, changes=changes, reason="<i>moved</i>"
        )
    with time_machine.travel(datetime(2026, 3, 1, 21, tzinfo=UTC), tick=False):
        audit_log(actor=SCHEDULER, action="x.y", subject=technician, after={"size_mm": Decimal("25.0010")})
    return store


@pytest.mark.parametrize(
    ("role", "status"),
    [("viewer", 403), ("storekeeper", 403), ("technician", 403), ("manager", 200), ("admin", 200)],
)
def test_managers_and_administrators_read_the_log(client_as, role, status):
    assert [client_as(role).get(url).status_code for url in (reverse("audit-log"), ROUTE)] == [status] * 2


def test_changes_are_worded_with_field_names_and_choices(store):
    row = worded(AuditEntry.objects.get(action="user.update"))
    assert (row.action, row.object_kind) == ("User changed", "User")
    assert set(row.changes) == {Change("Role", "Viewer", "Storekeeper"), Change("Active", "yes", "no")}


def test_unknown_actions_models_and_fields_fall_back_to_their_codes():
    entry = AuditEntry(
        action="x.y", object_type="gone.thing", before={"a_b": 0}, after={"a_b": [{"c": None}]}
    )
    row = worded(entry)
    assert (row.action, row.object_kind, row.changes) == ("x.y", "gone.thing", [Change("A b", "0", "c: —")])


def test_page_and_api_filter_alike(client_as, store, manager):
    client = client_as("manager")
    for query, actions in [
        ({}, ["x.y", "user.update"]),
        ({"user": manager.pk}, ["user.update"]),
        ({"action": "x.y"}, ["x.y"]),
        ({"object_type": "accounts.user", "object_id": store.pk}, ["user.update"]),
        ({"object_type": "accounts.token", "object_id": store.pk}, []),
        ({"object": "сКЛ"}, ["user.update"]),
        ({"object": ".*("}, []),
        ({"date_to": "2026-03-01"}, ["user.update"]),
        ({"date_from": "2026-03-02"}, ["x.y"]),
    ]:
        assert [entry.action for entry in client.get(PAGE, query).context["page"]] == actions
        assert [entry["action"] for entry in client.get(ROUTE, query).json()["results"]] == actions


@pytest.mark.parametrize(
    "query",
    [{"date_from": "soon"}, {"date_from": "0001-01-01"}, {"user": "9" * 30}, {"user": "x"}, {"action": "\0"}],
)
def test_a_bad_filter_is_explained_rather_than_ignored(client_as, store, query):
    page = client_as("manager").get(PAGE, query)
    assert "invalid-feedback" in page.text
    assert page.context["rows"] == []
    assert client_as("manager").get(ROUTE, query).status_code == 400


def test_users_text_stays_text(client_as, store):
    assert "&lt;i&gt;moved&lt;/i&gt;" in client_as("manager").get(PAGE).text


def test_the_api_keeps_decimals_exact_and_takes_no_writes(api_as, store):
    system, person = api_as("admin").get(ROUTE).json()["results"]
    assert (system["after"], system["username"]) == ({"size_mm": "25.0010"}, None)
    assert person["username"] == "manager"
    assert api_as("admin").post(ROUTE, {}).status_code == 403


def test_the_number_of_queries_does_not_grow_with_the_rows(api_as, manager, django_assert_num_queries):
    for _ in range(10):
        audit_log(actor=manager, action="x.y", subject=manager)
    api = api_as("manager")
    with django_assert_num_queries(3):
        api.get(ROUTE)
