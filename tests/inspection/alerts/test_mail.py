from datetime import UTC, datetime

import pytest
from aiosmtpd.smtp import AuthResult

from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Refusal
from inspection.alerts.services import loading_history
from inspection.delivery import digest
from inspection.delivery.models import Delivery, MailSettings
from inspection.delivery.scheduler import scheduler_beat
from inspection.delivery.services import deliveries_test, mail_update, role_kinds_set, subscription_set
from inspection.lifecycle.services import gauge_move
from inspection.records.services import inspection_void
from tests.services.receivers import MailServer


@pytest.fixture
def morning_of(time_machine, send):
    """Let the scheduler run at this hour of a day in September 2026, laboratory time."""

    def run(day, hour=7):
        time_machine.move_to(datetime(2026, 9, day, hour - 3, tzinfo=UTC))
        scheduler_beat()
        send()

    return run


def receivers(mailbox):
    return sorted(address.split("@")[0] for message in mailbox.messages for address in message.envelope_to)


def test_a_failure_is_mailed_at_once_by_role_and_shop(mailbox, person, chief, add_gauge, inspect, send):
    person("bench", "technician")
    subscription_set(actor=chief, user=person("here", "storekeeper"), shops=["цех 1"])
    subscription_set(actor=chief, user=person("there", "storekeeper"), shops=["Цех 2"])
    subscription_set(
        actor=chief, user=person("foreman", "viewer"), shops=[], follows_role=False, kinds=["worn-out"]
    )
    gauge = add_gauge(number="П-1", location="Цех 1")
    inspect(gauge, go="24.99")
    send()
    assert receivers(mailbox) == ["chief", "foreman", "here"]
    assert mailbox.messages[0]["Subject"] == "[GaugeTrack] Worn out: П-1, Plain plug 25H7 GO/NOGO, Цех 1"
    assert f"http://gauges.plant.test/gauges/{gauge.pk}/" in mailbox.messages[0].get_content()


def test_a_role_can_be_spared_a_kind(mailbox, chief, plug, inspect):
    role_kinds_set(actor=chief, kinds={"manager": ["rejected"]})
    inspect(plug, go="24.99")
    assert not Delivery.objects.exists()


def test_users_text_stays_text_in_the_subject(mailbox, chief, add_gauge, inspect, send):
    number = "=?utf-8?q?=0D=0ABcc:_x@plant.test?=<b>"
    inspect(add_gauge(number=number), go="24.99")
    send()
    (message,) = mailbox.messages
    assert number in message["Subject"]
    assert (message["Bcc"], message.get_content_type()) == (None, "text/plain")


def test_the_rest_waits_for_one_digest_a_day(mailbox, chief, add_gauge, inspect, morning_of):
    morning_of(2, hour=12)
    inspect(add_gauge(number="LATE"), on="2025-01-01")
    inspect(add_gauge(number="THIN"), go="24.997")
    inspect(add_gauge(number="WORN"), go="24.99")
    morning_of(3, hour=6)
    assert [message["Subject"] for message in mailbox.messages] == [
        "[GaugeTrack] Worn out: WORN, Plain plug 25H7 GO/NOGO"
    ]
    for day, hour in [(3, 7), (3, 8), (4, 7)]:
        morning_of(day, hour)
    (message,) = mailbox.about("Digest")
    assert [name in message.get_content() for name in ("LATE", "THIN", "WORN")] == [True, True, False]
    assert "old and new: 3." in message.get_content()


def test_days_off_are_caught_up_in_one_digest_even_before_its_hour(
    mailbox, chief, add_gauge, inspect, morning_of
):
    inspect(add_gauge(number="SOON"), on="2025-10-10")
    morning_of(2, hour=12)
    assert mailbox.messages == []
    morning_of(20, hour=5)
    morning_of(20, hour=7)
    (message,) = mailbox.messages
    assert "Due soon (1)" in message.get_content()


def test_a_long_digest_counts_what_it_does_not_list(
    mailbox, chief, add_gauge, inspect, morning_of, monkeypatch
):
    monkeypatch.setattr(digest, "LISTED_PER_KIND", 2)
    for _ in range(5):
        inspect(add_gauge(), on="2025-01-01")
    morning_of(3)
    text = mailbox.messages[0].get_content()
    assert ("Overdue (5)" in text, text.count("was due on"), "Not listed here: 3." in text) == (True, 2, True)


def test_loaded_history_tells_only_of_what_is_still_open(
    mailbox, hook, chief, add_gauge, inspect, morning_of
):
    mended, worn = add_gauge(number="MENDED"), add_gauge(number="WORN")
    with loading_history():
        inspect(mended, go="24.99", on="2026-09-01", imported=True)
        inspect(mended, imported=True)
        inspect(worn, go="24.99", on="2026-09-01", imported=True)
    assert not Delivery.objects.exists()
    morning_of(3)
    (message,) = mailbox.messages
    assert ("WORN" in message.get_content(), "MENDED" in message.get_content()) == (True, False)
    assert [call.json["alert"]["gauge"] for call in hook.calls] == ["WORN"]


@pytest.mark.parametrize("on", [None, "2026-01-01"])
def test_a_worn_gauge_written_off_before_the_mail_left_is_still_reported(
    mailbox, chief, plug, inspect, send, on
):
    inspect(plug, go="24.99", on=on)
    gauge_move(actor=chief, gauge=plug, action="write-off", reason="Worn")
    send()
    assert "Written off" in mailbox.about("Worn out")[0].get_content()


def test_a_voided_record_and_superseded_history_are_not_reported(mailbox, chief, add_gauge, inspect, send):
    inspection_void(actor=chief, record=inspect(add_gauge(), go="24.99"), reason="A slip")
    inspect(old := add_gauge(), go="24.99", on="2026-01-01", imported=True)
    inspect(old, on="2026-02-01", imported=True)
    send()
    assert mailbox.messages == []
    assert [delivery.state for delivery in Delivery.objects.all()] == ["skipped", "skipped"]


def test_alerts_from_before_there_was_a_mail_server_are_in_the_first_digest(
    request, chief, plug, inspect, morning_of
):
    inspect(plug, go="24.99")
    scheduler_beat()
    mailbox = request.getfixturevalue("mailbox")
    morning_of(3)
    assert "Worn out (1)" in mailbox.about("Digest")[0].get_content()


def test_a_refused_address_fails_alone_and_says_why(mailbox, person, plug, inspect, send):
    person("absent"), person("present")
    mailbox.refusals["absent@plant.test"] = "550 No such user"
    inspect(plug, go="24.99")
    send()
    assert receivers(mailbox) == ["present"]
    assert "550 No such user" in Delivery.objects.get(state="failed").problem


def test_a_server_without_encryption_gets_nothing_when_it_is_asked_for(mailbox, chief, send):
    mail_update(actor=COMMAND_LINE, security="starttls")
    deliveries_test(actor=chief)
    send()
    assert mailbox.messages == []
    assert "STARTTLS" in Delivery.objects.get(state="waiting").problem


def test_the_password_is_used_but_never_logged_or_carried_to_another_server(chief, send):
    def check(server, session, envelope, mechanism, given):
        return AuthResult(success=(given.login, given.password) == (b"lab", b"hunter2"), handled=False)

    with MailServer(authenticator=check, auth_require_tls=False) as server:
        account = {"host": "127.0.0.1", "port": server.port, "security": "none", "username": "lab"}
        mail_update(actor=COMMAND_LINE, sender="lab@plant.test", password="wrong", **account)
        deliveries_test(actor=chief)
        send()
        assert "535" in Delivery.objects.get().problem
        mail_update(actor=COMMAND_LINE, password="hunter2", **account)
        mail_update(actor=COMMAND_LINE, digest_hour=8, **account)
        send()
        assert server.about("Test message")
    with pytest.raises(Refusal, match="Type the password"):
        mail_update(actor=COMMAND_LINE, host="localhost")
    assert MailSettings.current().host == "127.0.0.1"
    assert "hunter2" not in str(list(AuditEntry.objects.values()))
