"""Alerts through a real PostgreSQL, Redis, worker and beat, while each of them fails."""

import signal
import subprocess
from collections import Counter
from contextlib import ExitStack
from decimal import Decimal

import psycopg
import pytest

from tests.services.bench import Bench
from tests.services.site import record, running_site, wait_for_both
from tests.services.station import ADD_STATION, StationProcess, serial_micrometer
from tests.support import wait_until

pytestmark = pytest.mark.services

PASSWORD = "a long bench password"
ADD_TECHNICIAN = f"""
from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.accounts.services import user_add
user_add(actor=COMMAND_LINE, username="technician", role="technician", password={PASSWORD!r})
"""


@pytest.fixture(scope="module")
def site(image_python, tmp_path_factory):
    with running_site(image_python, tmp_path_factory.mktemp("plant")) as running:
        yield running


@pytest.fixture
def micrometer(site, command_env, tmp_path):
    """Plugged into a bench PC whose station is running."""
    with ExitStack() as running:
        simulator = running.enter_context(serial_micrometer())
        token = site.plant.gaugetrack("shell", "-c", ADD_STATION.format(port=simulator.port)).split()[-1]
        station = StationProcess(command_env, tmp_path / "bench")
        running.callback(station.kill)
        station.start("--server", site.plant.web.url, "--token", token)
        yield simulator


def test_processes_started_together_migrate_once_and_without_errors(site):
    repeated = "SELECT app, name FROM django_migrations GROUP BY app, name HAVING count(*) > 1"
    assert site.plant.sql(repeated) == []
    for service in ("web", "worker", "beat"):
        assert "Traceback" not in site.plant.log(service)


def test_the_server_backs_up_to_its_volume_without_being_asked(site):
    site.plant.kill("web")  # It looks at its start and then once a minute, and it started with no users.
    site.plant.start("web")
    site.plant.wait_until_healthy("web")
    wait_until(lambda: list(site.plant.folder.glob("backups/*-daily.gtbackup")), what="the daily backup")


def test_a_worn_out_record_reaches_the_mailbox_and_the_webhook(site):
    assert record(site, "PLAIN-1") == "worn-out"
    wait_for_both(site, "PLAIN-1")
    (message,), (call,) = site.mail.about("PLAIN-1"), site.hook.about("PLAIN-1")
    assert message.envelope_to == ["chief@plant.test"]
    assert "24.99" in message.get_content()
    assert call.json["alert"]["kind"] == "worn-out"
    assert call.json["alert"]["raised_at"].endswith("+05:00")


def test_a_worn_plug_read_over_a_serial_port_is_blocked_and_reported_by_mail_and_webhook(site, micrometer):
    def fetch(path):
        return site.plant.web.api(path, site.token)[1]["results"]

    assert record(site, "SERIAL-1", go="25.003") == "new-conforming"
    assert fetch("gauges/?number=SERIAL-1")[0]["status"] == "in-store"
    site.plant.gaugetrack("shell", "-c", ADD_TECHNICIAN)
    bench = Bench(site.plant.web.url, "technician", PASSWORD)
    bench.scan("SERIAL-1")
    wait_until(lambda: bench.state()["instrument"]["state"] == "connected", what="the instrument")

    # Six places on GO, of which one is past the wear limit, and two on NOGO.
    sizes = ["24.9968", "24.9975", "24.9990", "24.9992", "25.0010", "25.0012", "25.0208", "25.0210"]
    for index, size in enumerate(sizes):
        assert micrometer.press(Decimal(size))
        cell = wait_until(lambda at=index: bench.state()["cells"][at]["text"], what=f"{size} to land")
        assert Decimal(cell) == Decimal(size)
    assert bench.state()["verdict"]["state"] == "worn-out"
    bench.finish()

    (gauge,) = fetch("gauges/?number=SERIAL-1")
    assert (gauge["status"], gauge["verdict"], gauge["due_date"]) == ("blocked", "worn-out", None)
    status, refusal = site.plant.web.api("loans/", site.token, {"gauge": "SERIAL-1", "holder": "Turner"})
    assert status == 409, refusal
    wait_for_both(site, "SERIAL-1")
    (message,), (call,) = site.mail.about("SERIAL-1"), site.hook.about("SERIAL-1")
    assert message.envelope_to == ["chief@plant.test"]
    assert "24.9968" in message.get_content()
    assert call.json["alert"]["kind"] == "worn-out"


def test_with_redis_down_the_record_is_saved_and_its_alert_arrives_once_redis_is_back(site):
    site.plant.kill("redis")
    try:
        assert record(site, "DOWN-1") == "worn-out"
        assert not site.plant.is_healthy("worker")
        assert (site.mail.about("DOWN-1"), site.hook.about("DOWN-1")) == ([], [])
    finally:
        site.plant.start("redis")
    wait_for_both(site, "DOWN-1")


def test_a_save_does_not_wait_for_a_redis_that_hangs(site):
    redis = site.plant.processes["redis"]
    warnings = site.plant.log("web").count("did not take a wake-up")
    redis.send_signal(signal.SIGSTOP)
    try:
        assert record(site, "HUNG-1") == "worn-out"
        # The answer came while the wake-up was still waiting for Redis.
        assert site.plant.log("web").count("did not take a wake-up") == warnings
        wait_until(lambda: site.plant.log("web").count("did not take a wake-up") > warnings, seconds=60)
    finally:
        redis.send_signal(signal.SIGCONT)
    wait_for_both(site, "HUNG-1")


def test_a_worker_killed_in_the_middle_of_a_send_loses_no_alert(site):
    site.hook.answer = site.hook.hang
    record(site, "KILL-1")
    wait_until(lambda: site.hook.about("KILL-1"), what="the send to begin")
    unfinished = "SELECT state FROM delivery_delivery WHERE state <> 'sent'"
    wait_until(lambda: len(site.plant.sql(unfinished)) == 1, what="the email to leave")
    site.plant.kill("worker")
    assert site.plant.sql(unfinished) == [("sending",)]
    site.hook.answer = 204
    site.plant.start("worker")
    wait_for_both(site, "KILL-1")
    first, second = site.hook.about("KILL-1")
    assert first.headers["X-GaugeTrack-Delivery"] == second.headers["X-GaugeTrack-Delivery"]


def test_failing_receivers_lose_no_alert(site):
    site.hook.answer, site.mail.refusals = 503, {"chief@plant.test": "451 Try later"}
    record(site, "FAIL-1")
    refused = "SELECT 1 FROM delivery_delivery WHERE state = 'waiting' AND attempts > 0"
    wait_until(lambda: len(site.plant.sql(refused)) == 2, what="both to refuse")
    site.hook.answer, site.mail.refusals = 204, {}
    wait_for_both(site, "FAIL-1")
    assert len(site.mail.about("FAIL-1")) == 1


def test_two_sweeps_at_once_raise_no_duplicate(site):
    plant, numbers = site.plant, [f"LATE-{serial}" for serial in range(20)]
    for number in numbers:
        record(site, number, go="25.003")
    plant.sql("UPDATE registry_gauge SET due_date = '2020-01-01' WHERE number = ANY(%s)", numbers)
    # Holding a gauge stops both sweeps after each has seen that the alerts are missing.
    with psycopg.connect(plant.postgres.url.rpartition("/")[0] + "/gaugetrack") as holder:
        holder.execute("SELECT 1 FROM registry_gauge WHERE number = 'LATE-0' FOR UPDATE")
        sweeps = [
            plant.spawn("worker", ["gaugetrack", "sweep"], stderr=subprocess.PIPE, text=True) for _ in "ab"
        ]
        blocked = "SELECT 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock'"
        wait_until(lambda: len(plant.sql(blocked)) >= 2, seconds=90, what="both sweeps")
    said = sorted(sweep.communicate(timeout=60)[1].strip() for sweep in sweeps)
    assert said == ["Alerts raised: 0.", "Alerts raised: 20."]
    alerts = plant.web.api("alerts/?kind=overdue&state=all", site.token)[1]["results"]
    assert Counter(alert["gauge"] for alert in alerts) == Counter(numbers)


def test_days_missed_are_caught_up_when_beat_starts(site):
    plant = site.plant
    record(site, "MISSED-1", go="25.003")
    plant.kill("beat")
    plant.sql("UPDATE registry_gauge SET due_date = current_date - 2 WHERE number = 'MISSED-1'")
    plant.sql("UPDATE delivery_heartbeat SET swept_on = current_date - 5, digest_on = current_date - 5")
    plant.start("beat")
    wait_until(lambda: site.mail.about("Digest"), seconds=60, what="the digest")
    (digest,) = site.mail.about("Digest")
    assert "MISSED-1" in digest.get_content()


@pytest.mark.parametrize("service", ["beat", "worker", "web"])
def test_each_program_stops_cleanly_when_asked(site, service):
    site.plant.processes[service].terminate()
    assert site.plant.processes[service].wait(timeout=60) == 0
    site.plant.start(service)
    site.plant.wait_until_healthy(service)
