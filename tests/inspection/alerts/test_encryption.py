import shutil
import ssl
import subprocess
from types import SimpleNamespace

import pytest

from gaugetrack.accounts.actors import COMMAND_LINE
from inspection.delivery.models import Delivery
from inspection.delivery.services import deliveries_retry, deliveries_test, mail_update, webhook_add
from tests.services.receivers import MailServer, WebhookReceiver
from tests.support import missing

REQUEST = (
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=test "
    "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem"
)


@pytest.fixture
def own(tmp_path):
    """A certificate that nobody trusts yet."""
    openssl = shutil.which("openssl") or missing("OpenSSL is not installed")
    subprocess.run([openssl, *REQUEST.split()], cwd=tmp_path, check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(tmp_path / "certificate.pem", tmp_path / "key.pem")
    return SimpleNamespace(context=context, file=str(tmp_path / "certificate.pem"))


@pytest.mark.parametrize(("security", "option"), [("starttls", "tls_context"), ("tls", "ssl_context")])
def test_messages_go_only_to_a_trusted_certificate(own, chief, send, monkeypatch, security, option):
    with MailServer(**{option: own.context}) as mail, WebhookReceiver(own.context) as hook:
        mail_update(
            actor=COMMAND_LINE, host="127.0.0.1", port=mail.port, security=security, sender="lab@plant.test"
        )
        webhook_add(actor=COMMAND_LINE, name="MES", url=hook.url)
        deliveries_test(actor=chief)
        send()
        assert ["CERTIFICATE_VERIFY_FAILED" in each.problem for each in Delivery.objects.all()] == [
            True,
            True,
        ]
        monkeypatch.setenv("SSL_CERT_FILE", own.file)
        deliveries_retry(actor=chief)
        send()
        assert (len(mail.messages), len(hook.calls)) == (1, 1)
