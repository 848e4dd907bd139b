"""Many writers, a killed server and a failing PostgreSQL, against the real server process."""

import itertools
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException

import psycopg
import pytest

from tests.support import at_once, wait_until

WRITERS = 8
on_postgres_only = pytest.mark.parametrize(
    "plant", [pytest.param("postgres", marks=pytest.mark.services)], indirect=True
)


@pytest.fixture(autouse=True)
def _no_traceback_is_logged(plant):
    before = len(plant.server.output)
    yield
    assert "Traceback" not in plant.server.output[before:]


def together(work):
    results = at_once(WRITERS, work)
    for result in results:
        if isinstance(result, Exception):
            raise result
    return results


def audited(plant, action, records):
    ids = {str(record["id"]) for record in records}
    entries = plant.listed(f"audit/?action={action}")
    return sum(entry["action"] == action and str(entry["object_id"]) in ids for entry in entries)


def test_eight_writers_on_their_own_gauges(plant):
    def work(writer):
        number = f"OWN-{writer}"
        pk = plant.register(number)
        assert plant.record(number)[0] == 201
        assert plant.api("loans/", {"gauge": number, "holder": "Setter"})[0] == 201
        assert plant.api("loans/return/", {"gauge": number})[0] == 200
        assert "after" in plant.bench(plant.fill_at_bench(number), "finish", kind="periodic")["go"]
        assert plant.record(number, "24.996" if writer % 2 else "24.999")[0] == 201
        return plant.api(f"gauges/{pk}/")[1], plant.listed(f"inspections/?gauge={number}")

    gauges, records = zip(*together(work), strict=True)
    states = [(gauge["verdict"], gauge["status"]) for gauge in gauges]
    assert states == [("usable", "in-store"), ("worn-out", "blocked")] * 4
    assert [len(own) for own in records] == [3] * WRITERS
    assert audited(plant, "inspection.record", itertools.chain(*records)) == 24
    alerts = [alert["gauge"] for alert in plant.listed("alerts/?kind=worn-out")]
    assert sorted(number for number in alerts if number.startswith("OWN")) == [f"OWN-{n}" for n in "1357"]


def test_eight_writers_on_one_gauge(plant):
    pk = plant.register("ONE")
    first = plant.record("ONE")[1]["id"]
    draft = plant.fill_at_bench("ONE")

    def work(writer):
        issued = plant.api("loans/", {"gauge": "ONE", "holder": f"Setter {writer}"})[0]
        assert plant.record("ONE", "24.999")[0] == 201
        voided = plant.api(f"inspections/{first}/void/", {"reason": "Misread"})[0]
        finished = plant.bench(draft, "finish", kind="periodic")["go"]
        status, shared = plant.record("ONE", key="sent by all")
        assert status == 201
        mistake = plant.record("ONE", "25.000")[1]["id"]
        assert plant.api(f"inspections/{mistake}/void/", {"reason": "Misread"})[0] == 200
        return issued, voided, finished, shared["id"]

    issued, voided, finished, shared = map(Counter, zip(*together(work), strict=True))
    assert (issued, voided, len(finished), len(shared)) == ({201: 1, 409: 7}, {200: 1, 409: 7}, 1, 1)
    assert "after" in next(iter(finished))  # Each is led to the one record's verdict.
    valid = plant.listed("inspections/?gauge=ONE&voided=false")
    void = plant.listed("inspections/?gauge=ONE&voided=true")
    assert (len(valid), len(void)) == (8 + 1 + 1, 1 + 8)
    assert audited(plant, "inspection.record", valid + void) == 19
    assert audited(plant, "inspection.void", void) == 9
    (loan,) = plant.listed("loans/?gauge=ONE")
    gauge, latest = plant.api(f"gauges/{pk}/")[1], max(valid, key=lambda record: record["entered_at"])
    assert (gauge["status"], gauge["holder"]) == ("issued", loan["holder"])
    assert (gauge["verdict"], gauge["wear_used"]) == (latest["verdict"], latest["wear_used"])


def test_a_killed_server_loses_no_acknowledged_record_and_doubles_none(plant):
    for number in ("KILL-0", "KILL-1"):
        plant.register(number)
    draft = plant.fill_at_bench("KILL-0")
    acknowledged, killing = {}, threading.Lock()

    def write_until_cut_off(writer):
        """The others are in the middle of their requests when one writer kills the server."""
        for serial in range(100):
            key = f"{writer % 2} {writer} {serial}"
            try:
                acknowledged[key] = plant.record(f"KILL-{key[0]}", key=key)[1]["id"]
            except (OSError, HTTPException):
                return key
            if len(acknowledged) >= 12 and killing.acquire(blocking=False):
                plant.server.kill()
        raise AssertionError("The server was not killed")

    def stored():
        return [record for n in "01" for record in plant.listed(f"inspections/?gauge=KILL-{n}")]

    unanswered = together(write_until_cut_off)
    plant.server.start()
    assert acknowledged.items() <= {record["note"]: record["id"] for record in stored()}.items()

    keys = [*acknowledged, *unanswered]
    assert {plant.record(f"KILL-{key[0]}", key=key)[0] for key in keys} == {201}
    assert sorted(record["note"] for record in stored()) == sorted(keys)
    assert audited(plant, "inspection.record", stored()) == len(keys)
    assert "after" in plant.bench(draft, "finish", kind="periodic")["go"]


@on_postgres_only
def test_two_benches_that_swap_instruments_do_not_deadlock(plant):
    instruments, drafts = [], []
    for name in ("Left", "Right"):
        plant.register(name)
        instruments.append(plant.add_instrument(name))
        drafts.append(plant.open_at_bench(name))
        plant.bench(drafts[-1], "listen", instrument=instruments[-1])

    def swap(side):
        return plant.bench(drafts[side], "listen", instrument=instruments[1 - side])["instrument"]["id"]

    # Holding the drafts brings both requests to the same point before either goes on.
    with ThreadPoolExecutor(2) as pool, psycopg.connect(plant.postgres.url) as holder:
        holder.execute("SELECT 1 FROM bench_draft FOR UPDATE")
        answers = pool.map(swap, (0, 1))
        waiting = "SELECT count(DISTINCT pid) FROM pg_locks WHERE NOT granted"
        wait_until(lambda: holder.execute(waiting).fetchone()[0] >= 2, what="both requests")
    assert list(answers) == [str(pk) for pk in reversed(instruments)]


@on_postgres_only
def test_an_outage_is_explained_and_needs_no_restart(plant):
    plant.register("OUT")
    before = plant.record("OUT", key="before")[1]["id"]
    draft = plant.fill_at_bench("OUT")
    logged = len(plant.server.output)

    plant.postgres.kill()
    try:
        detail = "The database is not available. Nothing was saved. Try again in a moment."
        refusal = (503, {"detail": detail, "code": "database_unavailable"})
        assert together(lambda _: plant.record("OUT", key="during")) == [refusal] * WRITERS
        for status, text in (plant.page("/gauges/"), plant.page(f"{draft}finish/", {"kind": "periodic"})):
            assert status == 503
            assert "The database is not available." in text
        assert plant.page("/healthz")[0] == 503
        wait_until(lambda: "spool" in plant.server.output[logged:], what="the instruments' thread to fail")
    finally:
        plant.postgres.start()

    assert {status for status, _ in together(lambda _: plant.record("OUT", key="during"))} == {201}
    assert "after" in plant.bench(draft, "finish", kind="periodic")["go"]
    records = plant.listed("inspections/?gauge=OUT")
    assert sorted(record["note"] for record in records) == ["", "before", "during"]
    assert before in [record["id"] for record in records]
    assert plant.server.output[logged:].count("database_unavailable") == 1
    plant.check_background_work()


@on_postgres_only
def test_postgres_out_of_space_saves_nothing_by_halves(plant):
    """A trigger gives PostgreSQL's own error for a full disk, after the record and before its audit row."""
    plant.register("FULL")
    with psycopg.connect(plant.postgres.url, autocommit=True) as database:
        database.execute(
            "CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';"
            "CREATE TRIGGER no_space BEFORE INSERT ON audit_auditentry EXECUTE FUNCTION no_space()"
        )
        answer = plant.record("FULL", key="full")
        database.execute("DROP FUNCTION no_space CASCADE")
    detail = "The server’s disk is full. Nothing was saved. Try again in a moment."
    assert answer == (503, {"detail": detail, "code": "disk_full"})
    assert plant.listed("inspections/?gauge=FULL") == []
    assert plant.record("FULL", key="full")[0] == 201
