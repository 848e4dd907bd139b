"""What release 0.1.0 let back into use after a failure."""

import gzip
import sqlite3
from contextlib import closing

import pytest

from gaugetrack.accounts.models import User
from gaugetrack.database.schema import prepare_database
from gaugetrack.registry.models import Gauge
from inspection.laboratory_settings.services import rules_change
from tests.backup.conftest import switch_to  # noqa: F401
from tests.upgrade.test_releases import FIXTURES

pytestmark = pytest.mark.slow

GOOD = [{"element": "GO", "value_mm": "25.003"}, {"element": "NOGO", "value_mm": "25.021"}]


@pytest.fixture
def upgraded(switch_to, client, time_machine):  # noqa: F811
    """The fixture's P-2 is worn out. Here it then passed, with P-1's readings, and went back to the store."""
    time_machine.move_to("2026-04-01 09:00 +0000")
    file = switch_to("upgraded")
    file.parent.mkdir()
    file.write_bytes(gzip.decompress((FIXTURES / "0.1.0.sqlite3.gz").read_bytes()))
    with closing(sqlite3.connect(file)) as old:
        old.executescript("""
            CREATE TEMPORARY TABLE again AS SELECT * FROM records_inspection
                WHERE gauge_number = 'P-1' AND verdict = 'usable';
            UPDATE again SET id = 8, date = '2026-03-03', gauge_number = 'P-2',
                gauge_id = (SELECT id FROM registry_gauge WHERE number = 'P-2');
            INSERT INTO records_inspection SELECT * FROM again;
            UPDATE registry_gauge SET status = 'in-store', verdict = 'usable', due_date = '2026-09-03'
                WHERE number = 'P-2';
        """)
        before = dict(old.execute("SELECT number, status FROM registry_gauge"))
    prepare_database()
    rules_change(
        actor=User.objects.get(username="manager"), interval_months=9
    )  # Every gauge is worked out anew.
    assert dict(Gauge.objects.values_list("number", "status")) == before
    client.force_login(User.objects.get(username="manager"))
    return lambda path, **body: client.post(f"/api/v1/{path}", body, content_type="application/json")


def listed(client):
    return [each["gauge"] for each in client.get("/api/v1/decisions/?upgrade=true").json()["results"]]


def test_it_stays_in_use_and_the_manager_is_shown_it(upgraded, client):
    assert listed(client) == ["P-2"]
    assert "would have held: 1" in client.get("/").text
    assert "24.9960" in client.get("/decisions/?upgrade").text
    assert upgraded("loans/", gauge="P-2", holder="A setter").status_code == 201


@pytest.mark.parametrize(("accepted", "status"), [(True, "in-store"), (False, "blocked")])
def test_the_manager_decides(upgraded, client, accepted, status):
    assert upgraded("decisions/", gauge="P-2", accepted=accepted, reason="Seen").json()["status"] == status
    assert listed(client) == []
    assert upgraded("inspections/", gauge="P-2", readings=GOOD).json()["passed"] == accepted


def test_undecided_it_comes_under_the_rule_at_its_next_record(upgraded, client):
    assert upgraded("inspections/", gauge="P-2", readings=GOOD).json()["awaits_decision"]
    assert listed(client) == []
