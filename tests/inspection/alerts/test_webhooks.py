import hashlib
import hmac
import socket
import threading
import time
from contextlib import ExitStack
from datetime import timedelta
from urllib.parse import urlsplit

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.utils import timezone

from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.common.errors import Refusal
from inspection.delivery import network, sending, webhooks
from inspection.delivery.models import Delivery, Webhook
from inspection.delivery.services import deliveries_retry, deliveries_test, webhook_add
from tests.services.receivers import WebhookReceiver
from tests.support import wait_until


def test_a_call_is_signed_over_its_time_and_body(hook, plug, inspect, send):
    record = inspect(plug, go="24.99")
    send()
    (call,) = hook.calls
    timestamp = call.headers["X-GaugeTrack-Timestamp"]
    expected = hmac.new(hook.webhook.secret.encode(), timestamp.encode() + b"." + call.body, hashlib.sha256)
    assert call.headers["X-GaugeTrack-Signature"] == "sha256=" + expected.hexdigest()
    assert abs(int(timestamp) - time.time()) < 300
    assert call.json["id"] == call.headers["X-GaugeTrack-Delivery"]
    assert [call.json["alert"][name] for name in ("gauge", "kind", "inspection")] == [
        "P-1",
        "worn-out",
        record.pk,
    ]


def test_only_an_administrator_sets_one(hook, manager):
    with pytest.raises(PermissionDenied):
        webhook_add(actor=manager, name="Mine", url=hook.url)


@pytest.mark.parametrize(
    "shape",
    ["ftp://{}/", "{}/hook", "http://", "http://a:b@{}/", "http://{}99999/", "http://{}/a b", "http://[{}"],
)
def test_an_address_must_be_plain_http(hook, shape):
    with pytest.raises(Refusal):
        webhook_add(actor=COMMAND_LINE, name="Odd", url=shape.format(hook.url.split("/")[2]))
    assert Webhook.objects.count() == 1


@pytest.mark.parametrize("status", [302, 307])
def test_a_redirect_is_not_followed(hook, send, status):
    hook.answer = status
    deliveries_test(actor=COMMAND_LINE)
    send()
    assert [call.path for call in hook.calls] == ["/hook"]
    assert "redirect" in Delivery.objects.get(state="waiting").problem


@pytest.mark.parametrize("start", [b"", b"HTTP/1.1 200 OK\r\nX-Slow: "])
def test_a_dripping_answer_is_cut_off(hook, send, monkeypatch, start):
    def drip(handler):
        handler.wfile.write(start)
        while not hook.released.wait(0.02):
            handler.wfile.write(b"a")

    monkeypatch.setattr(webhooks, "TIME_LIMIT_SECONDS", 0.3)
    hook.answer = drip
    deliveries_test(actor=COMMAND_LINE)
    send()
    assert "did not answer within" in Delivery.objects.get(state="waiting").problem


@pytest.fixture
def deaf_address():
    """A listener whose queue is full, so that Linux drops what comes next."""
    with socket.create_server(("127.0.0.1", 0), backlog=0) as listener, ExitStack() as callers:
        for _ in range(3):
            caller = callers.enter_context(socket.socket())
            caller.setblocking(False)
            caller.connect_ex(listener.getsockname())
        yield listener.getsockname()


@pytest.mark.parametrize(("deaf", "alive", "state"), [(1, 1, "sent"), (2, 1, "sent"), (2, 0, "waiting")])
def test_addresses_that_drop_packets_leave_time_for_the_next(
    hook, send, monkeypatch, deaf_address, deaf, alive, state
):
    addresses = [deaf_address] * deaf + [("127.0.0.1", urlsplit(hook.url).port)] * alive
    found = [(socket.AF_INET, socket.SOCK_STREAM, 0, "", address) for address in addresses]
    deliveries_test(actor=COMMAND_LINE)
    monkeypatch.setattr(socket, "getaddrinfo", lambda *arguments, **options: found)
    monkeypatch.setattr(webhooks, "TIME_LIMIT_SECONDS", 10 if alive else 0.2)
    monkeypatch.setattr(network, "_SECONDS_PER_ADDRESS", 0.1)
    send()
    assert (Delivery.objects.get().state, len(hook.calls)) == (state, alive)


def test_an_endless_body_is_not_read(hook, send):
    def flood(handler):
        handler.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
        while not hook.released.is_set():
            handler.wfile.write(b"a" * 65536)

    hook.answer = flood
    deliveries_test(actor=COMMAND_LINE)
    send()
    assert Delivery.objects.get().state == "sent"


def test_a_failing_call_backs_off_then_fails_and_can_be_tried_again(hook, send, manager, time_machine):
    hook.answer = 500
    time_machine.move_to(timezone.now(), tick=False)
    (delivery,) = deliveries_test(actor=manager)
    pauses = []
    while send() or delivery.refresh_from_db() or delivery.state == "waiting":
        pauses.append((delivery.due_at - timezone.now()).total_seconds())
        time_machine.move_to(delivery.due_at, tick=False)
    assert pauses[:8] == [5, 15, 45, 135, 405, 1215, 3600, 3600]
    assert timedelta(seconds=sum(pauses)) > timedelta(hours=70)
    assert (delivery.state, delivery.problem) == ("failed", "It answered with status 500.")
    hook.answer = 200
    assert deliveries_retry(actor=manager) == 1
    send()
    assert Delivery.objects.get().state == "sent"
    assert len({call.json["id"] for call in hook.calls}) == 1


def test_an_urgent_call_overtakes_the_others(hook, add_gauge, inspect, send):
    inspect(add_gauge(), on="2025-01-01")
    inspect(add_gauge(), go="24.99")
    send()
    assert [call.json["alert"]["kind"] for call in hook.calls] == ["worn-out", "overdue"]


def test_a_delivery_is_left_to_its_sender_until_the_lease_ends(hook, send, time_machine, monkeypatch):
    def die(webhook, delivery):
        raise SystemExit

    deliveries_test(actor=COMMAND_LINE)
    with monkeypatch.context() as patch:
        patch.setattr(webhooks, "webhook_call", die)
        with pytest.raises(SystemExit):
            send()
    time_machine.shift(webhooks.TIME_LIMIT_SECONDS)
    send()
    assert hook.calls == []
    time_machine.shift(11)
    send()
    assert len(hook.calls) == 1


@pytest.mark.django_db(transaction=True)
def test_a_dead_receiver_holds_up_no_other(hook):
    def first_round():
        sending.deliveries_send()
        connection.close()

    hook.answer = hook.hang
    with WebhookReceiver() as alive:
        webhook_add(actor=COMMAND_LINE, name="Store", url=alive.url)
        deliveries_test(actor=COMMAND_LINE)
        stuck = threading.Thread(target=first_round)
        stuck.start()
        try:
            wait_until(lambda: hook.calls and Delivery.objects.filter(state="sent"))
            deliveries_test(actor=COMMAND_LINE)
            sending.deliveries_send()
            wait_until(lambda: len(alive.calls) == 2)
            assert len(hook.calls) == 1
        finally:
            hook.released.set()
            stuck.join()
