"""Whether a mail server's refusal is about one address or about the set-up, and what to do about it.

Servers use one code for both, so the enhanced status code (RFC 3463) and the words count too.
In doubt it is the set-up: that message waits, while one to a bad address is given up.
"""

import re
from enum import Enum, auto

from gaugetrack.common.phrases import Phrase
from inspection.delivery.network import NotDelivered, quoted


class Stage(Enum):
    GREETING = auto()
    LOGIN = auto()
    SENDER = auto()
    RECIPIENT = auto()
    CONTENT = auto()


_ADDRESS = re.compile(r"\S*@\S*")
_STATUS = re.compile(r"(?<![\d.])[45]\.(\d{1,3}\.\d{1,3})(?!\.?\d)")
_MAILBOX_STATUSES = ("1.1", "1.2", "1.3", "1.4", "1.6", "1.10", "2.1", "2.2")
_MAILBOX_CODES = (501, 550, 551, 552, 553)
_NO_MAILBOX = re.compile(
    r"no such (user|mailbox|recipient)|(user|mailbox|recipient) (unknown|not found|does not exist)"
    r"|unknown (user|mailbox|recipient)"
)
_MAILBOX_WORDS = re.compile(
    r"user|mailbox|recipient|address|account|domain|unknown|no such|exist|found|full|quota"
    r"|пользоват|ящик|адрес"
)
_POLICY = re.compile(
    r"spam|block|black ?list|\b(rbl|dnsbl|spf|dkim|dmarc|banned)\b|polic|denied|prohibit|client host|reverse"
    r"|not (allowed|permitted|authori[sz]ed)|\bip\b|\byour host|too many|\brate\b|limit"
)
_CLOSING, _SIGN_IN_FIRST = 421, 530
_NOT_SMTP = -1  # smtplib's code for an answer that has none.


def refusal(stage: Stage, code: int, words: str | bytes, *, address: str) -> NotDelivered:
    text = words.decode(errors="replace") if isinstance(words, bytes) else words
    # An address may hold any of the words that are looked for.
    text = _ADDRESS.sub("", text).lower()
    is_about_message = stage in (Stage.RECIPIENT, Stage.CONTENT) and code not in (_CLOSING, _SIGN_IN_FIRST)
    if is_about_message and _blames_mailbox(stage, code, text):
        problem = Phrase(
            "The mail server refused the address %(address)s: %(code)s %(words)s",
            address=address,
            code=code,
            words=quoted(words),
        )
        return NotDelivered(problem, final=code >= 500)
    problem = Phrase("The mail server answered: %(code)s %(words)s", code=code, words=quoted(words))
    return NotDelivered(
        problem,
        # A server may refuse to relay to one domain and take mail for another.
        unreachable=not is_about_message,
        advice=_advice(stage, code, text),
        refused_login=stage is Stage.LOGIN,
    )


def login_advice() -> Phrase:
    return Phrase(
        "Check the user name and the password in the mail settings. Some servers want a password made "
        "for applications. Sign-in is tried seldom, so that the account is not locked."
    )


def _blames_mailbox(stage: Stage, code: int, text: str) -> bool:
    if re.search(r"sender|\b(helo|ehlo)\b|mail from|from address", text):
        return False
    status = _STATUS.search(text)
    if (status and status[1] in _MAILBOX_STATUSES) or _NO_MAILBOX.search(text):
        return True
    if status and status[1] not in ("0.0", "1.0"):
        return False
    if _named_cause(code, text) or _POLICY.search(text):
        return False
    return stage is Stage.RECIPIENT and code in _MAILBOX_CODES and bool(_MAILBOX_WORDS.search(text))


def _advice(stage: Stage, code: int, text: str) -> Phrase | None:
    """None where the server only asks to be tried later."""
    if stage is Stage.GREETING and code == _NOT_SMTP:
        return Phrase("Check the port and the encryption in the mail settings.")
    if stage is Stage.LOGIN and not _wants_encryption(code, text):
        return login_advice()
    if cause := _named_cause(code, text):
        return cause
    if 400 <= code < 500:
        return None
    if stage is Stage.SENDER:
        return _sender_advice()
    return Phrase(
        "Show the mail server's answer to its administrator, and ask to let GaugeTrack send from "
        "this computer."
    )


def _named_cause(code: int, text: str) -> Phrase | None:
    if _wants_encryption(code, text):
        return Phrase("The server wants encryption. Choose STARTTLS or TLS in the mail settings.")
    if re.search(r"\b(helo|ehlo)\b|qualified host", text):
        return Phrase(
            "The server does not accept this computer's name. In the mail settings, give GaugeTrack's "
            "address with a full name that the server knows, such as http://gauges.plant.example."
        )
    if re.search(r"relay|rcpthosts", text):
        return Phrase(
            "The server does not pass on mail from this computer. Give a user name and a password in the "
            "mail settings, or ask its administrator to allow relaying."
        )
    if code == _SIGN_IN_FIRST or re.search(r"authenticat|\bauth\b|\blog ?in\b", text):
        return Phrase("The server wants a sign-in. Give a user name and a password in the mail settings.")
    if re.search(r"sender|mail from|from address|send as", text):
        return _sender_advice()
    return None


def _wants_encryption(code: int, text: str) -> bool:
    return code == 538 or bool(re.search(r"\b(starttls|tls|ssl)\b|encrypt", text))


def _sender_advice() -> Phrase:
    return Phrase(
        "The server does not accept the sender's address. In the mail settings, give one that this "
        "account may send from."
    )
