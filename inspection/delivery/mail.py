"""Handing a letter to the mail server."""

import re
import smtplib
import socket
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from email.header import Header
from email.mime.text import MIMEText
from email.utils import format_datetime
from urllib.parse import urlsplit

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils import timezone, translation

from gaugetrack.accounts.models import User
from gaugetrack.common.phrases import Phrase
from inspection.delivery.languages import language_of
from inspection.delivery.letters import letter_for
from inspection.delivery.models import Delivery, MailSettings, Security
from inspection.delivery.network import NotDelivered, connected, quoted, trusted
from inspection.delivery.replies import Stage, login_advice, refusal

# Mail servers pause on purpose before greeting, and scan a message before taking it.
TIME_LIMIT_SECONDS = 30

_FULL_NAME = re.compile(r"(?!localhost\.)([a-z0-9][a-z0-9-]*\.)+[a-z][a-z0-9-]*")


class _Session(smtplib.SMTP):
    """SMTP over a connection that is already open."""

    def __init__(self, line: socket.socket, mail: MailSettings) -> None:
        self._line = line
        super().__init__(mail.host, mail.port, local_hostname=own_name(mail.site_url, line.getsockname()[0]))

    def _get_socket(self, host: str, port: int, timeout: float) -> socket.socket:
        return self._line


def mail_send(user: User, delivery: Delivery) -> None:
    mail = MailSettings.current()
    if not mail.host:
        raise _set_up_fault(
            Phrase("No mail server is set."), Phrase("Name a mail server in the mail settings.")
        )
    if not (sender := _on_the_wire(mail.sender)):
        raise _set_up_fault(_no_address(mail.sender), Phrase("Give the address that messages come from."))
    if not (address := _on_the_wire(user.email)):
        raise NotDelivered(_no_address(user.email), final=True)
    message = _message(user, delivery, mail, sender, address)
    with connected(
        mail.host, mail.port, tls=mail.security == Security.TLS, seconds=TIME_LIMIT_SECONDS
    ) as line:
        with _at(Stage.GREETING, address):
            session = _Session(line, mail)
        try:
            _converse(session, mail, sender, address, message)
        finally:
            session.close()


def own_name(site_url: str, own_address: str) -> str:
    """For EHLO, which takes a full name or else the address in brackets (RFC 5321, 4.1.4).

    Left to find it itself, smtplib asks DNS, which is slow on a closed network.
    """
    with suppress(ValueError):
        for name in (urlsplit(site_url).hostname or "", socket.gethostname()):
            if _FULL_NAME.fullmatch(name := name.encode("idna").decode().lower().rstrip(".")):
                return name
    return f"[IPv6:{own_address.partition('%')[0]}]" if ":" in own_address else f"[{own_address}]"


def _message(user: User, delivery: Delivery, mail: MailSettings, sender: str, address: str) -> str:
    with translation.override(language_of(user)):
        letter = letter_for(delivery, mail)
    message = MIMEText(letter.body, "plain", "utf-8")
    # Encoded whole, so that nothing in a gauge's number is read as part of the header.
    message["Subject"] = Header(letter.subject, "utf-8", header_name="Subject").encode()
    message["From"], message["To"] = f"GaugeTrack <{sender}>", address
    message["Date"] = format_datetime(timezone.localtime())
    message["Message-ID"] = f"<{delivery.public_id}@{sender.rpartition('@')[2]}>"
    message["Auto-Submitted"] = "auto-generated"
    return message.as_string()


def _converse(session: _Session, mail: MailSettings, sender: str, address: str, message: str) -> None:
    with _at(Stage.GREETING, address):
        session.ehlo_or_helo_if_needed()
        if mail.security == Security.STARTTLS:
            _start_tls(session)
    if mail.username:
        with _at(Stage.LOGIN, address):
            _sign_in(session, mail)
    with _at(Stage.CONTENT, address):
        session.sendmail(sender, [address], message)
    # The message is taken, so the answer to this is not awaited.
    with suppress(OSError):
        session.putcmd("quit")


def _start_tls(session: _Session) -> None:
    if not session.has_extn("starttls"):
        raise _set_up_fault(
            Phrase("The mail server does not offer STARTTLS."),
            Phrase("Check the port and the encryption in the mail settings."),
        )
    session.starttls(context=trusted())
    session.ehlo_or_helo_if_needed()


def _sign_in(session: _Session, mail: MailSettings) -> None:
    offered = session.esmtp_features.get("auth", "").upper().split()
    if not {"PLAIN", "LOGIN", "CRAM-MD5"} & set(offered):
        raise _set_up_fault(
            Phrase("The mail server offers no sign-in by password on this connection."),
            Phrase("In the mail settings, choose an encryption or leave the user name empty."),
        )
    if not (mail.username + mail.password).isascii():
        raise _set_up_fault(
            Phrase("The user name or the password cannot be sent."),
            Phrase("Use only Latin letters, digits and signs in the mail server's user name and password."),
        )
    # smtplib would try both ways to give the same password, and the server would count two failures.
    if "PLAIN" in offered:
        session.esmtp_features["auth"] = " ".join(way for way in offered if way != "LOGIN")
    try:
        session.login(mail.username, mail.password)
    except smtplib.SMTPServerDisconnected as error:
        # Some servers hang up on a wrong password.
        problem = Phrase("The mail server broke off the sign-in.")
        raise NotDelivered(problem, unreachable=True, advice=login_advice(), refused_login=True) from error


@contextmanager
def _at(stage: Stage, address: str) -> Iterator[None]:
    try:
        yield
    except smtplib.SMTPRecipientsRefused as error:
        raise refusal(Stage.RECIPIENT, *error.recipients[address], address=address) from error
    except smtplib.SMTPResponseException as error:
        stage = Stage.SENDER if isinstance(error, smtplib.SMTPSenderRefused) else stage
        raise refusal(stage, error.smtp_code, error.smtp_error, address=address) from error


def _set_up_fault(problem: Phrase, advice: Phrase) -> NotDelivered:
    return NotDelivered(problem, unreachable=True, advice=advice)


def _no_address(text: str) -> Phrase:
    return Phrase("“%(address)s” is not an email address.", address=quoted(text))


def _on_the_wire(address: str) -> str | None:
    name, _, domain = address.rpartition("@")
    with suppress(ValidationError, UnicodeError):
        validate_email(address)
        if name.isascii() and address.isprintable():
            return f"{name}@{domain.encode('idna').decode()}"
    return None
