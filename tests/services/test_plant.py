"""Alerts through a real PostgreSQL, Redis, worker and beat, while each of them fails."""

import signal
import subprocess
from collections import Counter
from types import SimpleNamespace

import psycopg
import pytest

from tests.services.compose import Plant
from tests.services.receivers import MailServer, WebhookReceiver
from tests.support import wait_until

pytestmark = pytest.mark.services

SET_UP = """
from gaugetrack.accounts.actors import COMMAND_LINE
from inspection.delivery.services import webhook_add
webhook_add(actor=COMMAND_LINE, name="MES", url={url!r}, kinds=["worn-out"])
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    with MailServer() as mail, WebhookReceiver() as hook:
        dotenv = {
            "GAUGETRACK_SECRET_KEY": "only for this test",
            "GAUGETRACK_TIME_ZONE": "Asia/Yekaterinburg",
            "POSTGRES_PASSWORD": "only for this test",
            "EMAIL_URL": f"smtp://127.0.0.1:{mail.port}",
        }
        with Plant(tmp_path_factory.mktemp("plant"), dotenv) as plant:
            adding = ["user", "add", "chief", "--role", "manager", "--email", "chief@plant.test", "--token"]
            token = plant.run("web", "gaugetrack", *adding)[1].split()[-1]
            status, output = plant.run("web", "gaugetrack", "shell", "-c", SET_UP.format(url=hook.url))
            assert status == 0, output
            yield SimpleNamespace(plant=plant, mail=mail, hook=hook, token=token)


def record(site, number, go="24.99"):
    """25H7's GO is worn out below 24.997."""
    api = site.plant.web.api
    assert api("gauges/", site.token, {"number": number, "designation": "25H7"})[0] == 201
    values = {"GO": go, "NOGO": "25.021"}
    readings = [{"element": code, "feature": "size", "value_mm": value} for code, value in values.items()]
    status, saved = api("inspections/", site.token, {"gauge": number, "readings": readings})
    assert status == 201
    return saved["verdict"]


def wait_for_both(site, number):
    def arrived():
        return site.mail.about(number) and any(call.answer == 204 for call in site.hook.about(number))

    wait_until(arrived, seconds=90, what=f"the alert about {number}")
    unfinished = "SELECT 1 FROM delivery_delivery WHERE state <> 'sent'"
    wait_until(lambda: not site.plant.sql(unfinished), what="every delivery to be marked")


def test_processes_started_together_migrate_once_and_without_errors(site):
    repeated = "SELECT app, name FROM django_migrations GROUP BY app, name HAVING count(*) > 1"
    assert site.plant.sql(repeated) == []
    for service in ("web", "worker", "beat"):
        assert "Traceback" not in site.plant.log(service)


def test_a_worn_out_record_reaches_the_mailbox_and_the_webhook(site):
    assert record(site, "PLAIN-1") == "worn-out"
    wait_for_both(site, "PLAIN-1")
    (message,), (call,) = site.mail.about("PLAIN-1"), site.hook.about("PLAIN-1")
    assert message.envelope_to == ["chief@plant.test"]
    assert "24.99" in message.get_content()
    assert call.json["alert"]["kind"] == "worn-out"
    assert call.json["alert"]["raised_at"].endswith("+05:00")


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
