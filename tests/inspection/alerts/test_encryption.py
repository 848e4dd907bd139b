import ssl

import pytest

from gaugetrack.accounts.actors import COMMAND_LINE
from inspection.delivery.models import Delivery, MailFault
from inspection.delivery.services import deliveries_retry, deliveries_test, mail_update, webhook_add
from tests.certificates import Authority
from tests.services.receivers import MailServer, WebhookReceiver


@pytest.fixture
def plant(tmp_path, monkeypatch):
    monkeypatch.delenv("SSL_CERT_FILE", raising=False)
    return Authority(tmp_path)


@pytest.fixture
def try_both(chief, send):
    def first_try(mail, security, hook):
        mail_update(
            actor=COMMAND_LINE, host="127.0.0.1", port=mail.port, security=security, sender="lab@plant.test"
        )
        webhook_add(actor=COMMAND_LINE, name="MES", url=hook.url)
        deliveries_test(actor=chief)
        send()

    return first_try


def waiting_with(advice):
    return sum(advice in each.advice for each in Delivery.objects.filter(state="waiting"))


@pytest.mark.parametrize(
    ("security", "option", "named_by"),
    [("starttls", "tls_context", "setting"), ("tls", "ssl_context", "SSL_CERT_FILE")],
)
def test_messages_go_only_to_a_trusted_certificate(
    plant, try_both, chief, send, monkeypatch, settings, security, option, named_by
):
    context = plant.server()
    with MailServer(**{option: context}) as mail, WebhookReceiver(context) as hook:
        try_both(mail, security, hook)
        assert waiting_with("name the file with its certificate in GAUGETRACK_CA_FILE") == 2
        if named_by == "setting":
            settings.CA_FILE = str(plant.folder / "plant.cer")
            (plant.folder / "plant.cer").write_bytes(ssl.PEM_cert_to_DER_cert(plant.file.read_text()))
        else:
            monkeypatch.setenv("SSL_CERT_FILE", str(plant.file))
        deliveries_retry(actor=chief)
        send()
        assert (len(mail.messages), len(hook.calls)) == (1, 1)


@pytest.mark.parametrize(
    ("certificate", "file", "advice"),
    [
        ({"names": "DNS:mail.plant.test"}, "ca.pem", "issued for another name"),
        ({"days": -1}, "ca.pem", "have the certificate renewed"),
        ({}, "absent.pem", "absent.pem cannot be read"),
    ],
)
def test_a_certificate_fault_says_what_to_do(plant, try_both, settings, certificate, file, advice):
    settings.CA_FILE, context = str(plant.folder / file), plant.server(**certificate)
    with MailServer(tls_context=context) as mail, WebhookReceiver(context) as hook:
        try_both(mail, "starttls", hook)
    assert (waiting_with(advice), mail.messages, hook.calls) == (2, [], [])
    assert advice in MailFault.objects.get().advice


def test_tls_on_a_plain_port_says_so(mailbox, chief, send):
    mail_update(actor=COMMAND_LINE, security="tls")
    deliveries_test(actor=chief)
    send()
    assert waiting_with("Check the port and the kind of encryption") == 1
