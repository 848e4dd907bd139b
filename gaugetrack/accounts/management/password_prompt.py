import sys
from getpass import getpass

from django.utils.translation import gettext as _

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase


def ask_password() -> str:
    """Ask twice on a terminal; from a pipe, take the first line."""
    password = _typed() if sys.stdin.isatty() else _piped()
    if not password:
        raise Refusal(Phrase("No password was given. Type one, or pass it as a line on standard input."))
    return password


def _typed() -> str:
    try:
        password = getpass(_("Password: "))
        if password and getpass(_("Password again: ")) != password:
            raise Refusal(Phrase("The two passwords differ."))
    except EOFError:
        return ""
    return password


def _piped() -> str:
    try:
        # PowerShell starts a pipe with a byte-order mark.
        return sys.stdin.buffer.readline().decode("utf-8-sig").rstrip("\r\n")
    except UnicodeDecodeError:
        raise Refusal(Phrase("The password on standard input is not UTF-8 text.")) from None
