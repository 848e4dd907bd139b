from unittest import mock

import pytest

from inspection.alerts.selectors import open_alerts
from inspection.delivery import scheduler
from inspection.delivery.models import Delivery, MailSettings, Webhook
from inspection.delivery.recipients import kinds_by_role, people
from inspection.delivery.scheduler import scheduler_beat, scheduler_expect


@pytest.mark.parametrize(
    ("url", "lowest", "refused"),
    [
        ("/alerts/status/", "manager", "technician"),
        ("/alerts/recipients/", "manager", "technician"),
        ("/alerts/mail/", "admin", "manager"),
        ("/alerts/webhooks/add/", "admin", "manager"),
    ],
)
def test_each_page_has_its_right(client_as, url, lowest, refused):
    assert client_as(lowest).get(url).status_code == 200
    assert client_as(refused).get(url).status_code == 403


@pytest.mark.parametrize(
    ("back", "target"), [("/gauges/?q=1", "/gauges/?q=1"), ("//other.invalid/", "/alerts/")]
)
def test_acknowledging_returns_to_the_page_it_came_from(client_as, plug, inspect, back, target):
    inspect(plug, go="24.99")
    url = f"/alerts/{open_alerts().get().pk}/acknowledge/"
    assert url not in client_as("viewer").get("/alerts/").text
    assert client_as("storekeeper").post(url, {"next": back}).url == target
    assert open_alerts().get().acknowledged_by == "storekeeper"


@pytest.mark.parametrize("start", [scheduler_beat, scheduler_expect])
def test_a_stalled_scheduler_shows_on_every_page_until_it_beats(client_as, today, time_machine, start):
    start()
    viewer = client_as("viewer")
    assert "scheduler-banner" not in viewer.get("/gauges/").text
    time_machine.shift(181)
    assert "The scheduler has not run since" in viewer.get("/gauges/").text
    scheduler_beat()
    time_machine.shift(11)
    assert "scheduler-banner" not in viewer.get("/gauges/").text


def test_a_sweep_that_crashes_shows_and_is_tried_again(client_as, today, time_machine):
    with mock.patch.object(scheduler, "alerts_sweep", side_effect=OSError) as sweep:
        scheduler_beat()
        scheduler_beat()
    assert sweep.call_count == 2
    assert "tasks is failing" in client_as("viewer").get("/alerts/").text


def test_a_failed_test_is_shown_and_can_be_retried_or_given_up(client, chief, mailbox, send):
    client.force_login(chief)
    mailbox.refusals[chief.email] = "550 <b>Full</b>"
    assert "queued for: chief@plant.test" in client.post("/alerts/status/test/", follow=True).text
    send()
    scheduler_beat()
    page = client.get("/alerts/status/").text
    assert all(words in page for words in ("Failed: 1", "550 &lt;b&gt;Full", "have not reached"))
    delivery = Delivery.objects.get()
    assert "In the queue: 1" in client.post(f"/alerts/status/{delivery.pk}/retry/", follow=True).text
    send()
    page = client.post(f"/alerts/status/{delivery.pk}/dismiss/", follow=True).text
    assert ("Given up by chief." in page, "have not reached" in page) == (True, False)


def test_the_status_page_has_the_last_backup(client_as):
    assert 'id="backup-status"' in client_as("admin").get("/alerts/status/").text


def test_a_test_with_no_receiver_says_so(client_as):
    assert "nothing to test" in client_as("manager").post("/alerts/status/test/", follow=True).text


def test_a_manager_sets_roles_and_people(client_as, add_gauge, person):
    add_gauge(location="Shop 4")
    keeper, manager = person("keeper", "storekeeper"), client_as("manager")
    manager.post("/alerts/recipients/", {"storekeeper": ["overdue", "nonsense"]})
    manager.post(f"/alerts/recipients/{keeper.pk}/", {"shops": ["Shop 4"], "follows_role": "on"})
    (recipient,) = [each for each in people() if each.user == keeper]
    assert (recipient.kinds, recipient.shops, kinds_by_role()["viewer"]) == (["overdue"], ["Shop 4"], [])


def test_the_mail_page_keeps_nothing_that_it_refuses(client_as):
    typed = {
        "host": "127.0.0.1:25",
        "port": 25,
        "security": "none",
        "sender": "a@plant.test",
        "digest_hour": 7,
    }
    assert "without a port" in client_as("admin").post("/alerts/mail/", typed).text
    assert MailSettings.current().host == ""


def test_a_webhooks_secret_is_shown_once_and_its_address_only_to_administrators(client_as, hook):
    typed = {"name": "Store", "url": hook.url + "/key", "kinds": ["worn-out"], "is_active": "on"}
    admin = client_as("admin")
    page = admin.post("/alerts/webhooks/add/", typed, follow=True).text
    webhook = Webhook.objects.get(name="Store")
    assert webhook.secret in page
    assert webhook.secret not in admin.get(f"/alerts/webhooks/{webhook.pk}/").text
    admin.post(f"/alerts/webhooks/{webhook.pk}/", {**typed, "is_active": ""})
    assert not Webhook.objects.get(name="Store").is_active
    assert "/key" not in client_as("manager").get("/alerts/recipients/").text
