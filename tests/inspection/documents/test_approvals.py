import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Conflict
from inspection.approvals.models import Approval
from inspection.approvals.selectors import waiting_records
from inspection.approvals.services import protocols_approve, requirement_set
from inspection.records.services import inspection_void


@pytest.fixture
def required(manager, today):
    requirement_set(actor=manager, required=True)


def test_only_records_made_under_the_rule_wait(inspect, plug, add_gauge, manager, api_as):
    def rule(is_required):
        answer = api_as("manager").put("/api/v1/approvals/rule/", {"is_required": is_required}, format="json")
        assert answer.json() == {"is_required": is_required}

    inspect(plug)
    rule(True)
    first = inspect(plug)
    rule(True)
    inspect(add_gauge(), on="2025-01-10", imported=True)
    imported_today = inspect(add_gauge(), imported=True)
    inspection_void(actor=manager, record=inspect(plug), reason="Misread")
    rule(False)
    inspect(plug)
    waiting = api_as("viewer").get("/api/v1/approvals/waiting/").json()["results"]
    assert [each["inspection"] for each in waiting] == [first.pk, imported_today.pk]


def test_the_protocol_says_who_approved_or_that_nobody_has(inspect, plug, manager, printed, client_as):
    older = inspect(plug)
    requirement_set(actor=manager, required=True)
    record = inspect(plug)
    assert "pprove" not in printed(f"/inspections/{older.pk}/protocol/").text
    assert "Nobody has approved this protocol yet." in printed(f"/inspections/{record.pk}/protocol/").text
    client_as("manager").post(f"/inspections/{record.pk}/approve/")
    (page,) = printed(f"/inspections/{record.pk}/protocol/").pages
    assert f"Protocol approved by {manager} on" in page
    assert AuditEntry.objects.get(action="inspection.approve").object_id == str(record.pk)


def test_many_are_approved_all_or_none(required, inspect, plug, manager, api_as):
    other, own = inspect(plug), inspect(plug, actor=manager)

    def post(*ids):
        return api_as("manager").post("/api/v1/approvals/", {"inspections": ids}, format="json").status_code

    assert [post(other.pk, own.pk), post(other.pk, own.pk + 1), post()] == [409, 400, 400]
    assert not Approval.objects.exists()
    assert [post(other.pk, other.pk), post(other.pk)] == [201, 409]
    assert list(waiting_records()) == [own]


def test_the_list_approves_only_what_it_showed(required, inspect, plug, manager, client_as):
    first, second, own = inspect(plug), inspect(plug), inspect(plug, actor=manager)
    client = client_as("manager")
    assert f'name="shown" value="{first.pk} {second.pk}"' in client.get("/approvals/").text
    unseen = inspect(plug)
    client.post("/approvals/", {"shown": f"{first.pk} {second.pk}"})
    assert list(waiting_records()) == [own, unseen]


def test_an_approval_clears_neither_a_failure_nor_a_hold(required, inspect, plug, manager):
    failure = inspect(plug, go="24.990")
    protocols_approve(actor=manager, record_ids=[failure.pk])
    held = inspect(plug)
    assert held.awaits_decision
    with pytest.raises(Conflict, match="once a manager has decided"):
        protocols_approve(actor=manager, record_ids=[held.pk])
    assert not waiting_records().exists()


def test_saving_a_record_does_not_consult_the_rule(required, inspect, plug):
    with CaptureQueriesContext(connection) as made:
        inspect(plug)
    assert [query for query in made if "approvals_" in query["sql"]] == []
