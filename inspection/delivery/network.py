"""Connections that end on time, whatever the other side does."""

import socket
import ssl
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from http.client import HTTPException

from django.conf import settings

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.common.trust import certificate_advice, tls_context

# Long enough for a lost first packet to be sent again.
_SECONDS_PER_ADDRESS = 2.5


class NotDelivered(Exception):
    """`unreachable`: the receiver's other messages would fail too. `final`: trying again is no use.

    `advice` says what somebody must mend. `refused_login`: trying often may lock the account.
    """

    def __init__(
        self,
        problem: Phrase,
        *,
        unreachable: bool = False,
        final: bool = False,
        advice: Phrase | None = None,
        refused_login: bool = False,
    ) -> None:
        super().__init__(problem)
        self.problem, self.unreachable, self.final = problem, unreachable, final
        self.advice, self.refused_login = advice, refused_login


def quoted(answer: object) -> str:
    """The other side's words, fit to store and show."""
    return tidy(answer.decode(errors="replace") if isinstance(answer, bytes) else str(answer))[:200]


def trusted() -> ssl.SSLContext:
    """Read anew for each connection, so that a mended file needs no restart."""
    try:
        return tls_context(settings.CA_FILE)
    except Refusal as refusal:
        problem = Phrase("The server's certificate cannot be checked.")
        raise NotDelivered(problem, unreachable=True, advice=refusal.message) from refusal


@contextmanager
def connected(host: str, port: int, *, tls: bool, seconds: float) -> Iterator[socket.socket]:
    """A socket's own time-out restarts with each byte, so a timer cuts the line as well."""
    context = trusted() if tls else None
    deadline, was_cut = time.monotonic() + seconds, threading.Event()
    try:
        # TLS takes the first socket over; its twin still reaches the same connection.
        with _first_to_answer(host, port, deadline) as plain, plain.dup() as twin:
            plain.settimeout(seconds)
            timer = threading.Timer(deadline - time.monotonic(), _cut, [twin, was_cut])
            timer.daemon = True
            timer.start()
            try:
                with context.wrap_socket(plain, server_hostname=host) if context else plain as line:
                    yield line
            finally:
                timer.cancel()
    except (OSError, HTTPException, UnicodeError) as error:
        if not (was_cut.is_set() or isinstance(error, TimeoutError)):
            problem = Phrase("The connection to %(host)s failed: %(cause)s", host=host, cause=quoted(error))
            advice = certificate_advice(error, host=host, ca_file=settings.CA_FILE)
            raise NotDelivered(problem, unreachable=True, advice=advice) from error
        was_cut.set()
    if was_cut.is_set():
        problem = Phrase("%(host)s did not answer within %(seconds)s s.", host=host, seconds=round(seconds))
        raise NotDelivered(problem, unreachable=True)


def _first_to_answer(host: str, port: int, deadline: float) -> socket.socket:
    """An address that drops packets gets only its share of the time, so the next is still reached."""
    addresses = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    failure: OSError = TimeoutError()
    for tried, (family, kind, protocol, _, address) in enumerate(addresses):
        seconds, untried = deadline - time.monotonic(), len(addresses) - tried
        if seconds <= 0:
            raise TimeoutError
        share = min(seconds / (untried + 1), _SECONDS_PER_ADDRESS)  # One share is kept for the exchange.
        try:
            with ExitStack() as unless_connected:
                line = unless_connected.enter_context(socket.socket(family, kind, protocol))
                line.settimeout(seconds if untried == 1 else share)
                line.connect(address)
                unless_connected.pop_all()
                return line
        except OSError as error:
            failure = error
    raise failure


def _cut(line: socket.socket, was_cut: threading.Event) -> None:
    was_cut.set()
    with suppress(OSError):
        line.shutdown(socket.SHUT_RDWR)
