from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command

from gaugetrack.accounts.actors import COMMAND_LINE
from inspection.delivery import webhooks
from inspection.delivery.models import Delivery
from inspection.delivery.scheduler import heartbeat_record
from inspection.delivery.services import deliveries_test


def die(webhook, delivery):
    raise SystemExit


@pytest.mark.parametrize("minutes", [-180, -60, -5, 180])
@pytest.mark.parametrize("left", ["queued", "paused", "claimed"])
def test_no_delivery_waits_for_a_clock_that_was_set(hook, send, time_machine, monkeypatch, minutes, left):
    deliveries_test(actor=COMMAND_LINE)
    if left == "paused":
        hook.answer = 500
        send()
        hook.answer = 200
    elif left == "claimed":
        with monkeypatch.context() as patch:
            patch.setattr(webhooks, "webhook_call", die)
            with pytest.raises(SystemExit):
                send()
    time_machine.shift(timedelta(minutes=minutes))
    send()
    assert Delivery.objects.get().state == "sent"


@pytest.mark.parametrize(("hours", "words"), [(-3, "which is in the future"), (3, "has not run since")])
def test_a_beat_from_before_the_clock_was_set_is_not_healthy(client_as, today, time_machine, hours, words):
    manager = client_as("manager")
    heartbeat_record()
    assert "scheduler-banner" not in manager.get("/gauges/").text
    time_machine.shift(timedelta(hours=hours))
    page = manager.get("/alerts/status/").text
    assert (words in page, "Stalled" in page, "Running" in page) == (True, True, False)
    with pytest.raises(CommandError, match="not beating"):
        call_command("health", "beat")


def test_the_banner_sees_the_first_beat_after_the_clock_was_put_back(client_as, today, time_machine):
    viewer = client_as("viewer")
    heartbeat_record()
    viewer.get("/gauges/")
    time_machine.shift(timedelta(hours=-3))
    heartbeat_record()
    assert "scheduler-banner" not in viewer.get("/gauges/").text
