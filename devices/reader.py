"""Reading one instrument for as long as it takes, through unplugging and return."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Self

from devices.hookup import Hookup
from devices.items import Fault, Item
from devices.transport import PortError, Transport
from gaugetrack.common.phrases import Phrase

logger = logging.getLogger(__name__)

RECONNECT_SECONDS = 0.5
FRAGMENT_SECONDS = 2.0  # No instrument pauses this long inside a frame.
DRAIN_SECONDS = 0.3  # An instrument that sends continuously is never quiet.


@dataclass(frozen=True)
class State:
    connected: bool
    problem: Phrase | None = None


Sink = Callable[[Item, datetime], None]


class Reader:
    """A thread that hands each item, and the time it arrived, to `sink`.

    `on_state` hears of each change of connection. Both are called on the reader's thread and should
    return quickly, since what arrives meanwhile gets a late time.
    """

    def __init__(
        self, hookup: Hookup, sink: Sink, on_state: Callable[[State], None] = lambda _: None
    ) -> None:
        self.state = State(connected=False)
        self._hookup = hookup
        self._sink = sink
        self._on_state = on_state
        self._stopping = threading.Event()
        self._wanted = threading.Event()
        self._thread = threading.Thread(target=self._run, name=f"reader {hookup.port}", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._stopping.set()
        self._thread.join()

    def request(self) -> None:
        """Ask for a reading. The sink gets it, or a `no_answer` item. Requests that pile up count as one."""
        self._wanted.set()

    def _run(self) -> None:
        while not self._stopping.is_set():
            try:
                with closing(Transport(self._hookup.port, self._hookup.line)) as transport:
                    self._listen(transport)
            except PortError as error:
                self._report(State(connected=False, problem=error.message))
            except Exception:
                logger.exception("Reading %s failed", self._hookup.port)
                problem = Phrase("Reading the instrument failed. The log has the details.")
                self._report(State(connected=False, problem=problem))
            self._stopping.wait(RECONNECT_SECONDS)
        self._report(State(connected=False))

    def _listen(self, transport: Transport) -> None:
        conversation = _Conversation(self._hookup, transport, self._sink)
        conversation.discard_backlog()
        self._report(State(connected=True))
        try:
            while not self._stopping.is_set():
                conversation.receive()
                if self._wanted.is_set() and conversation.may_ask():
                    self._wanted.clear()
                    conversation.ask()
        finally:
            self._wanted.clear()  # After a reconnection it would measure something else.

    def _report(self, state: State) -> None:
        if state != self.state:
            self.state = state
            self._on_state(state)


class _Conversation:
    """The exchange with an instrument from opening its port to closing it."""

    def __init__(self, hookup: Hookup, transport: Transport, sink: Sink) -> None:
        self._hookup = hookup
        self._protocol = hookup.protocol
        self._transport = transport
        self._sink = sink
        self._decoder = hookup.protocol.decoder(hookup.unit)
        self._last_byte_at = time.monotonic()
        self._next_request_at = time.monotonic() + hookup.protocol.warm_up_seconds
        self._answer_due_at: float | None = None

    def discard_backlog(self) -> None:
        """What an adapter kept from before the port was opened is of unknown age."""
        self._drain(lambda: bool(self._transport.read()))

    def receive(self) -> bool:
        """Pass on what arrives within one short read. False if the line was quiet."""
        data = self._transport.read()
        now = time.monotonic()
        if data:
            self._last_byte_at = now
            self._deliver(self._decoder.feed(data))
        elif now - self._last_byte_at > FRAGMENT_SECONDS:
            self._deliver(self._decoder.flush())
        if self._answer_due_at is not None and now > self._answer_due_at:
            silence = Item(frame=b"", error=Fault.NO_ANSWER, channel=self._hookup.channel)
            self._deliver(self._decoder.flush() or [silence])
        return bool(data)

    def may_ask(self) -> bool:
        return self._answer_due_at is None and time.monotonic() >= self._next_request_at

    def ask(self) -> None:
        # Frames already on their way are button presses: pass them on, but never as the answer.
        self._drain(self.receive)
        self._transport.write(self._protocol.request_for(self._hookup.channel))
        self._answer_due_at = time.monotonic() + self._protocol.answer_seconds
        self._next_request_at = time.monotonic() + self._protocol.request_gap_seconds

    def _drain(self, read: Callable[[], bool]) -> None:
        deadline = time.monotonic() + DRAIN_SECONDS
        while read() and time.monotonic() < deadline:
            pass

    def _deliver(self, items: list[Item]) -> None:
        for item in filter(self._hookup.wants, items):
            self._answer_due_at = None
            self._sink(item, datetime.now(UTC))
