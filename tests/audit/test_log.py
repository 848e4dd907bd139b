import re
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
import time_machine
from django.urls import reverse
from django.utils import translation

from devices.web.equipment import equipment_add
from devices.web.services import instrument_add
from devices.web.stations import station_add
from gaugetrack.accounts.actors import COMMAND_LINE, SCHEDULER
from gaugetrack.accounts.models import User
from gaugetrack.accounts.services import user_set_language
from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.services import audit_log, save_changes
from gaugetrack.audit.wording import Change, worded
from inspection.delivery.services import role_kinds_set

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


def shown(action, language):
    with translation.override(language):
        changes = worded(AuditEntry.objects.filter(action=action).latest("id")).changes
    return [change.new for change in changes]


def test_figures_and_dates_are_written_the_readers_way(manager):
    equipment_add(
        actor=manager,
        kind="wires",
        name="Set 0.722",
        diameters_mm=[Decimal("0.7221"), Decimal("0.7222"), Decimal("0.7223")],
        uncertainty_um=Decimal("0.300000000"),
        valid_until=date(2027, 8, 17),
    )
    assert {"Set 0.722", "0,7221; 0,7222; 0,7223", "0,3", "17.08.2027"} < set(shown("equipment.add", "ru"))


def test_a_gauges_entries_hold_no_internal_value(plug, inspect):
    inspect(plug, go="25.003", on="2025-09-01")
    first = inspect(plug, go="25.000")
    inspect(plug, go="24.999", replaces=first, void_reason="Slip")
    # GO is new down to 25.001 and worn at 24.997, so 24.999 is half way.
    assert {"50\u00a0%", f"№ {first.pk}"} < set(shown("inspection.record", "en"))
    assert plug.limit_set_id not in shown("gauge.register", "en")
    assert not re.search(r"\d{4}-\d\d-\d\d|_|GO/size|\d\.\d{6}", " ".join(shown("gauge.standing", "en")))


def test_a_failed_gauge_has_no_grounds_for_a_due_date(plug, inspect):
    inspect(plug, go="25.003", on="2025-09-01")
    inspect(plug, go="24.99")
    changes = worded(AuditEntry.objects.filter(action="gauge.standing").latest("id")).changes
    assert {change.name: change.new for change in changes}["Grounds of the due date"] == "—"


def test_codes_are_shown_by_their_names(manager):
    station, _secret = station_add(actor=COMMAND_LINE, name="Bench 2")
    instrument_add(
        actor=COMMAND_LINE, name="ULM", protocol="mitutoyo_mux10", port="COM3", station_id=station.pk
    )
    user_set_language(actor=manager, language="ru")
    role_kinds_set(actor=manager, kinds={"viewer": ["worn-out"]})
    assert "Bench 2" in shown("instrument.add", "en")
    assert "mitutoyo_mux10" not in shown("instrument.add", "en")
    assert shown("user.update", "en") == ["Русский"]
    assert shown("recipients.role", "en") == ["Worn out"]
