import socket
import ssl
from urllib.parse import urlsplit

import pytest

from gaugetrack.common.errors import Refusal
from gaugetrack.common.trust import certificate_advice, tls_context
from tests.certificates import Authority
from tests.services.receivers import WebhookReceiver


@pytest.fixture(scope="module")
def plant(tmp_path_factory):
    return Authority(tmp_path_factory.mktemp("plant"))


@pytest.fixture(autouse=True)
def _strict_as_python_3_13(monkeypatch):
    """The system's authorities are left out, as they take long to load."""

    def strict():
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        context.verify_flags |= ssl.VERIFY_X509_STRICT | ssl.VERIFY_X509_PARTIAL_CHAIN
        return context

    monkeypatch.setattr(ssl, "create_default_context", strict)
    monkeypatch.delenv("SSL_CERT_FILE", raising=False)


def handshake(client, server):
    with (
        WebhookReceiver(server) as site,
        socket.create_connection(("127.0.0.1", urlsplit(site.url).port), 5) as plain,
        client.wrap_socket(plain, server_hostname="127.0.0.1") as line,
    ):
        return line.getpeercert()["subjectAltName"]


def advice(ca_file, server):
    with pytest.raises(ssl.SSLError) as caught:
        handshake(tls_context(ca_file), server)
    wrapped = OSError("as a library wraps it")
    wrapped.__cause__ = caught.value
    return str(certificate_advice(wrapped, host="127.0.0.1", ca_file=ca_file))


def test_an_authority_with_openssls_defaults_is_trusted_where_the_strict_flags_refuse_it(plant):
    strict, server = ssl.create_default_context(), plant.server()
    strict.load_verify_locations(plant.file)
    with pytest.raises(ssl.SSLCertVerificationError, match="key usage"):
        handshake(strict, server)
    assert handshake(tls_context(plant.file), server) == (("IP Address", "127.0.0.1"),)


@pytest.mark.parametrize(
    "saved",
    [
        ssl.PEM_cert_to_DER_cert,
        lambda pem: pem.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda pem: pem.encode("utf-16"),
        lambda pem: f"Центр сертификации завода\n{pem}".encode("cp1251"),
    ],
)
def test_the_file_is_read_however_it_was_saved(plant, tmp_path, saved):
    (path := tmp_path / "завод.cer").write_bytes(saved(plant.file.read_text()))
    assert handshake(tls_context(path), plant.server())


def test_a_file_may_hold_several_authorities(plant, tmp_path):
    (path := tmp_path / "all.pem").write_text(
        Authority(tmp_path, "Old").file.read_text() + plant.file.read_text()
    )
    assert handshake(tls_context(path), plant.server())


def test_each_refused_certificate_says_what_to_do(plant, tmp_path):
    assert "If that is the plant's own, name the file" in advice("", plant.server())
    assert f"not found in {plant.file}" in advice(plant.file, Authority(tmp_path).server())
    assert "issued for another name" in advice(plant.file, plant.server("DNS:mail.plant.test"))
    assert "have the certificate renewed" in advice(plant.file, plant.server(days=-1))
    assert certificate_advice(ConnectionRefusedError(), host="127.0.0.1") is None


def test_an_unfit_file_is_refused_by_name(plant, tmp_path):
    (tmp_path / "empty").touch()
    (tmp_path / "cut").write_text(plant.file.read_text()[:200])
    for path in (tmp_path / "empty", tmp_path / "cut", plant.folder / "ca.key"):
        with pytest.raises(Refusal, match=f"{path.name} holds no readable certificate"):
            tls_context(path)
    for path in (tmp_path / "absent", tmp_path):
        with pytest.raises(Refusal, match=f"{path.name} cannot be read"):
            tls_context(path)
