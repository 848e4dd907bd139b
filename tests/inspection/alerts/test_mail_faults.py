import socket
from datetime import timedelta

import pytest
from aiosmtpd.smtp import AuthResult
from django.utils import timezone

from gaugetrack.accounts.actors import COMMAND_LINE
from inspection.delivery.mail import own_name
from inspection.delivery.models import MAIL_LANE, Delivery, MailFault, MailSettings
from inspection.delivery.replies import Stage, refusal
from inspection.delivery.services import deliveries_dismiss, deliveries_retry, deliveries_test, mail_update
from tests.services.receivers import MailServer


def queue(user, count=1):
    Delivery.objects.bulk_create(Delivery(purpose="test", lane=MAIL_LANE, user=user) for _ in range(count))


def verdict(answer, stage=Stage.RECIPIENT):
    return refusal(stage, int(answer[:3]), answer[4:].encode(), address="a@plant.test")


@pytest.mark.parametrize(
    "answer",
    [
        "550 5.1.1 <a@plant.test>: Recipient address rejected: User unknown in relay recipient table",
        "550 5.1.10 RESOLVER.ADR.RecipientNotFound",
        "550 5.2.1 The account is disabled",
        "550 5.7.1 No such user!",
        "550 <sender.relay@plant.test> mailbox unavailable",
        "550 Unrouteable address",
        "501 5.1.3 Bad recipient address syntax",
        "552 5.2.2 Over quota",
    ],
)
def test_a_bad_address_is_final(answer):
    assert (verdict(answer).final, verdict(answer).unreachable) == (True, False)


@pytest.mark.parametrize(
    ("answer", "advice"),
    [
        ("504 5.5.2 <lab>: Helo command rejected: need fully-qualified hostname", "this computer's name"),
        ("550 Access denied - Invalid HELO name", "this computer's name"),
        ("530 5.7.0 Must issue a STARTTLS command first", "wants encryption"),
        ("530 Go away", "wants a sign-in"),
        ("550 SMTP AUTH is required for this user", "wants a sign-in"),
        ("550 relay not permitted", "allow relaying"),
        ("454 4.7.1 <a@plant.test>: Relay access denied", "allow relaying"),
        ("553 sorry, that domain isn't in my list of allowed rcpthosts (#5.7.1)", "allow relaying"),
        ("550 5.1.0 <lab@plant.test>: Sender address rejected: User unknown", "sender's address"),
        ("550 Sender verify failed", "sender's address"),
        ("554 Transaction failed", "its administrator"),
        ("550 5.7.1 Recipient address rejected", "its administrator"),
        ("550 Your IP address 10.5.1.1 is listed", "its administrator"),
        ("550 Rejected", "its administrator"),
    ],
)
def test_a_bad_set_up_is_not_and_says_what_to_do(answer, advice):
    assert not verdict(answer).final
    assert advice in str(verdict(answer).advice)


def test_the_port_for_reading_mail_is_called_a_wrong_port():
    answer = refusal(Stage.GREETING, -1, b"[CAPABILITY IMAP4rev1 STARTTLS] ready", address="a@plant.test")
    assert (answer.final, "Check the port" in str(answer.advice)) == (False, True)


@pytest.mark.parametrize("answer", ["451 4.7.1 Greylisted, try later", "452 4.2.2 Mailbox full"])
def test_a_request_to_wait_needs_no_mending(answer):
    assert (verdict(answer).final, verdict(answer).advice) == (False, None)


@pytest.mark.parametrize("stage", [Stage.GREETING, Stage.LOGIN, Stage.SENDER])
def test_no_refusal_is_the_addresss_fault_before_the_address_is_given(stage):
    failure = verdict("550 5.1.1 No such user", stage)
    assert (failure.final, failure.unreachable) == (False, True)


@pytest.mark.parametrize(
    ("url", "computer", "address", "name"),
    [
        ("https://Gauges.plant.test:8443/", "lab", "10.0.0.5", "gauges.plant.test"),
        ("http://lab:8000", "lab.plant.test", "10.0.0.5", "lab.plant.test"),
        ("http://10.0.0.9", "ЛАБ_1", "10.0.0.5", "[10.0.0.5]"),
        ("", "localhost.localdomain", "fe80::1%eth0", "[IPv6:fe80::1]"),
    ],
)
def test_the_greeting_is_a_full_name_or_an_address(monkeypatch, url, computer, address, name):
    monkeypatch.setattr(socket, "gethostname", lambda: computer)
    assert own_name(url, address) == name


def test_a_computer_with_a_short_name_greets_with_its_address(mailbox, chief, send, monkeypatch):
    monkeypatch.setattr(socket, "gethostname", lambda: "lab")
    mail_update(actor=COMMAND_LINE, site_url="")
    queue(chief)
    send()
    assert (mailbox.greetings, len(mailbox.messages)) == (["[127.0.0.1]"], 1)


@pytest.mark.parametrize(
    ("stage", "answer"),
    [
        ("MAIL", "553 5.1.8 Not yours"),
        ("chief@plant.test", "530 5.7.0 Authentication required"),
        ("chief@plant.test", "554 5.7.1 Relay access denied"),
        ("DATA", "554 5.7.1 Rejected by policy"),
    ],
)
def test_mail_waits_for_as_long_as_the_set_up_is_wrong(mailbox, chief, send, time_machine, stage, answer):
    mailbox.refusals[stage] = answer
    queue(chief, 2)
    Delivery.objects.update(attempts=1000)
    for _ in range(2):
        send()
        time_machine.shift(timedelta(days=10))
    send()
    assert list(Delivery.objects.values_list("state", flat=True)) == ["waiting", "waiting"]
    assert answer in MailFault.objects.get().problem
    mailbox.refusals.clear()
    time_machine.shift(timedelta(minutes=10))
    send()
    assert (len(mailbox.messages), MailFault.objects.count()) == (2, 0)


def test_a_senders_address_that_is_none_fails_nothing(mailbox, chief, send, settings):
    settings.MAIL_FROM_ENVIRONMENT = {"sender": "laboratory"}
    queue(chief)
    send()
    settings.MAIL_FROM_ENVIRONMENT = {"sender": "laboratory@plant.test"}
    send()
    assert Delivery.objects.values_list("state", "attempts").get() == ("sent", 2)


def test_a_recipient_who_is_not_relayed_to_holds_up_nobody(mailbox, person, chief, send):
    mailbox.refusals["outside@plant.test"] = "554 5.7.1 Relay access denied"
    queue(person("outside"))
    queue(chief)
    send()
    assert [message.envelope_to for message in mailbox.messages] == [[chief.email]]
    assert "allow relaying" in MailFault.objects.get().advice
    deliveries_dismiss(actor=chief, ids=[Delivery.objects.get(state="waiting").pk])
    assert not MailFault.objects.exists()


@pytest.fixture
def locked(chief, time_machine):
    """A server that refuses the stored password, and five messages for it."""

    def check(smtp, session, envelope, mechanism, given):
        server.logins.append(timezone.now())
        return AuthResult(success=given.password == server.password, handled=False)

    time_machine.move_to(timezone.now(), tick=False)
    with MailServer(authenticator=check, auth_require_tls=False) as server:
        server.logins, server.password = [], b"right"
        account = {"host": "127.0.0.1", "port": server.port, "security": "none", "username": "lab"}
        mail_update(actor=COMMAND_LINE, sender="lab@plant.test", password="wrong", **account)
        queue(chief, 5)
        yield server


def test_a_refused_password_is_tried_seldom_however_much_mail_comes(locked, chief, send, time_machine):
    start = timezone.now()
    for _ in range(45):
        queue(chief)
        send()
        send()
        time_machine.shift(60)
    assert [(login - start).total_seconds() / 60 for login in locked.logins] == [0, 1, 4, 13, 40]


@pytest.mark.parametrize("mended_by", ["page", "environment", "test", "retry"])
def test_a_mended_password_is_tried_at_once_and_all_mail_leaves(locked, chief, send, settings, mended_by):
    send()
    if mended_by == "page":
        mail_update(actor=COMMAND_LINE, password="right")
    elif mended_by == "environment":
        settings.MAIL_FROM_ENVIRONMENT = {"password": "right"}
    else:
        locked.password = b"wrong"
        (deliveries_test if mended_by == "test" else deliveries_retry)(actor=chief)
    send()
    assert len(locked.messages) == Delivery.objects.count() >= 5


def test_a_test_costs_one_sign_in(locked, chief, send):
    send()
    deliveries_test(actor=chief)
    send()
    send()
    assert len(locked.logins) == 2


def test_a_clock_put_back_neither_stalls_mail_nor_frees_it_to_hammer(locked, send, time_machine):
    send()
    time_machine.shift(timedelta(hours=-1))
    for _ in range(3):
        send()
    assert len(locked.logins) == 2


def test_a_server_that_offers_no_sign_in_says_so(mailbox, chief, send):
    MailSettings.objects.update(username="lab", password="secret")
    queue(chief)
    send()
    assert "choose an encryption" in Delivery.objects.get(state="waiting").advice


def test_the_banner_and_the_status_page_say_what_to_do_until_it_is_mended(locked, client_as, send):
    send()
    advice = "Check the user name and the password"
    assert advice not in client_as("viewer").get("/gauges/").text
    admin = client_as("admin")
    assert advice in admin.get("/gauges/").text
    page = admin.get("/alerts/status/").text
    assert all(words in page for words in ("Why email is waiting", "535", 'href="/alerts/mail/"'))
    admin.post("/alerts/mail/", {**admin.get("/alerts/mail/").context["form"].initial, "password": "right"})
    assert "scheduler-banner" not in admin.get("/gauges/").text
