"""Handing a letter to the mail server."""

import smtplib
import socket
import ssl
from contextlib import suppress
from email.header import Header
from email.mime.text import MIMEText
from email.utils import format_datetime

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils import timezone, translation

from gaugetrack.accounts.models import User
from gaugetrack.common.phrases import Phrase
from inspection.delivery.languages import language_of
from inspection.delivery.letters import letter_for
from inspection.delivery.models import Delivery, MailSettings, Security
from inspection.delivery.network import NotDelivered, connected, quoted

# Mail servers pause on purpose before greeting, and scan a message before taking it.
TIME_LIMIT_SECONDS = 30


class _Session(smtplib.SMTP):
    """SMTP over a connection that is already open."""

    def __init__(self, line: socket.socket, host: str, port: int) -> None:
        self._line = line
        # Left to find the name itself, smtplib asks DNS, which is slow on a closed network.
        name = socket.gethostname()
        super().__init__(host, port, local_hostname=name if name.isascii() else "gaugetrack")

    def _get_socket(self, host: str, port: int, timeout: float) -> socket.socket:
        return self._line


def mail_send(user: User, delivery: Delivery) -> None:
    mail = MailSettings.current()
    if not mail.host:
        raise NotDelivered(Phrase("No mail server is set."), unreachable=True)
    sender, address = _on_the_wire(mail.sender), _on_the_wire(user.email)
    with translation.override(language_of(user)):
        letter = letter_for(delivery, mail)
    message = MIMEText(letter.body, "plain", "utf-8")
    # Encoded whole, so that nothing in a gauge's number is read as part of the header.
    message["Subject"] = Header(letter.subject, "utf-8", header_name="Subject").encode()
    message["From"], message["To"] = f"GaugeTrack <{sender}>", address
    message["Date"] = format_datetime(timezone.localtime())
    message["Message-ID"] = f"<{delivery.public_id}@{sender.rpartition('@')[2]}>"
    message["Auto-Submitted"] = "auto-generated"
    with connected(
        mail.host, mail.port, tls=mail.security == Security.TLS, seconds=TIME_LIMIT_SECONDS
    ) as line:
        session = _Session(line, mail.host, mail.port)
        try:
            _converse(session, mail, sender, address, message.as_string())
        finally:
            session.close()


def _converse(session: _Session, mail: MailSettings, sender: str, address: str, message: str) -> None:
    try:
        if mail.security == Security.STARTTLS:
            session.starttls(context=ssl.create_default_context())
        if mail.username:
            session.login(mail.username, mail.password)
        session.sendmail(sender, [address], message)
    except smtplib.SMTPRecipientsRefused as error:
        code, words = error.recipients[address]
        problem = Phrase(
            "The mail server refused the address %(address)s: %(code)s %(words)s",
            address=address,
            code=code,
            words=quoted(words),
        )
        raise NotDelivered(problem, final=code >= 500) from error
    except smtplib.SMTPResponseException as error:
        problem = Phrase(
            "The mail server answered: %(code)s %(words)s",
            code=error.smtp_code,
            words=quoted(error.smtp_error),
        )
        raise NotDelivered(problem, unreachable=not isinstance(error, smtplib.SMTPDataError)) from error
    # The message is taken, so the answer to this is not awaited.
    with suppress(OSError):
        session.putcmd("quit")


def _on_the_wire(address: str) -> str:
    name, _, domain = address.rpartition("@")
    with suppress(ValidationError, UnicodeError):
        validate_email(address)
        if name.isascii() and address.isprintable():
            return f"{name}@{domain.encode('idna').decode()}"
    raise NotDelivered(Phrase("“%(address)s” is not an email address.", address=quoted(address)), final=True)
