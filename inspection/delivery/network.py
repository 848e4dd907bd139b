"""Connections that end on time, whatever the other side does."""

import socket
import ssl
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http.client import HTTPException

from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy


class NotDelivered(Exception):
    """`unreachable`: the receiver's other messages would fail too. `final`: trying again is no use."""

    def __init__(self, problem: Phrase, *, unreachable: bool = False, final: bool = False) -> None:
        super().__init__(problem)
        self.problem, self.unreachable, self.final = problem, unreachable, final


def quoted(answer: object) -> str:
    """The other side's words, fit to store and show."""
    return tidy(answer.decode(errors="replace") if isinstance(answer, bytes) else str(answer))[:200]


@contextmanager
def connected(host: str, port: int, *, tls: bool, seconds: float) -> Iterator[socket.socket]:
    """A socket's own time-out restarts with each byte, so a timer cuts the line as well."""
    deadline, was_cut = time.monotonic() + seconds, threading.Event()
    try:
        # TLS takes the first socket over; its twin still reaches the same connection.
        with socket.create_connection((host, port), seconds) as plain, plain.dup() as twin:
            timer = threading.Timer(deadline - time.monotonic(), _cut, [twin, was_cut])
            timer.daemon = True
            timer.start()
            try:
                with (
                    ssl.create_default_context().wrap_socket(plain, server_hostname=host)
                    if tls
                    else plain as line
                ):
                    yield line
            finally:
                timer.cancel()
    except (OSError, HTTPException, UnicodeError) as error:
        if not (was_cut.is_set() or isinstance(error, TimeoutError)):
            problem = Phrase("The connection to %(host)s failed: %(cause)s", host=host, cause=quoted(error))
            raise NotDelivered(problem, unreachable=True) from error
        was_cut.set()
    if was_cut.is_set():
        problem = Phrase("%(host)s did not answer within %(seconds)s s.", host=host, seconds=round(seconds))
        raise NotDelivered(problem, unreachable=True)


def _cut(line: socket.socket, was_cut: threading.Event) -> None:
    was_cut.set()
    with suppress(OSError):
        line.shutdown(socket.SHUT_RDWR)
