"""Reading one instrument for as long as it takes, through unplugging and return."""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Self

from devices.backlog import outwait_backlog
from devices.hookup import Hookup
from devices.items import Fault, Item
from devices.ports import SocketWatch
from devices.protocols.line import diagnosed
from devices.second_look import SecondLook
from devices.transport import Transport
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

logger = logging.getLogger(__name__)

RECONNECT_SECONDS = 0.5
FRAGMENT_SECONDS = 2.0  # No instrument pauses this long inside a frame.
DRAIN_SECONDS = 0.3  # Before a request. An instrument that sends continuously is never quiet.
_QUIET_CHARACTERS = 3  # At a low baud rate one read is shorter than one character.


@dataclass(frozen=True)
class State:
    connected: bool
    problem: Phrase | None = None


Sink = Callable[[Item, datetime], None]


class Reader:
    """A thread that hands each item, and the time it arrived, to `sink`.

    `on_state` hears of each change of connection. Both are called on the reader's thread and should
    return quickly, since what arrives meanwhile gets a late time. `is_known` says whether the resolution
    of an item is known; if not, the instrument is asked for a second frame to compare it with.
    """

    def __init__(
        self,
        hookup: Hookup,
        sink: Sink,
        on_state: Callable[[State], None] = lambda _: None,
        is_known: Callable[[Item], bool] = lambda _: True,
    ) -> None:
        self.state = State(connected=False)
        self._hookup = hookup
        self._sink = sink
        self._on_state = on_state
        self._is_known = is_known
        self._stopping = threading.Event()
        self._wanted: deque[str] = deque()  # Channels; only the reader's thread takes from it.
        self._thread = threading.Thread(target=self._run, name=f"reader {hookup.port}", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._stopping.set()
        self._thread.join()

    def request(self, channel: str = "") -> None:
        """Ask for a reading, by default of the hookup's channel. The sink gets it, or the reason why not.

        Requests for one channel that pile up count as one.
        """
        channel = channel or self._hookup.channel
        if channel not in self._wanted.copy():
            self._wanted.append(channel)

    def _run(self) -> None:
        socket_watch = SocketWatch(self._hookup.port)
        while not self._stopping.is_set():
            try:
                socket_watch.check()
                with closing(Transport(self._hookup.port, self._hookup.line)) as transport:
                    self._listen(transport)
            except Refusal as error:
                self._report(State(connected=False, problem=error.message))
            except Exception:
                logger.exception("Reading %s failed", self._hookup.port)
                problem = Phrase("Reading the instrument failed. The log has the details.")
                self._report(State(connected=False, problem=problem))
            self._stopping.wait(RECONNECT_SECONDS)
        self._report(State(connected=False))

    def _listen(self, transport: Transport) -> None:
        conversation = _Conversation(self._hookup, transport, self._sink, self._is_known)
        conversation.discard_backlog(self._stopping.is_set)
        if self._stopping.is_set():
            return
        self._report(State(connected=True))
        try:
            while not self._stopping.is_set():
                conversation.receive()
                if conversation.second_look.is_holding:
                    conversation.look_again()
                elif self._wanted and conversation.may_ask():
                    conversation.ask(self._wanted.popleft())
        finally:
            self._wanted.clear()  # After a reconnection it would measure something else.
            conversation.second_look.release()

    def _report(self, state: State) -> None:
        if state != self.state:
            self.state = state
            self._on_state(state)


class _Conversation:
    """The exchange with an instrument from opening its port to closing it."""

    def __init__(
        self, hookup: Hookup, transport: Transport, sink: Sink, is_known: Callable[[Item], bool]
    ) -> None:
        self.second_look = SecondLook(sink, is_known)
        self._hookup = hookup
        self._protocol = hookup.protocol
        self._transport = transport
        self._decoder = hookup.protocol.decoder(hookup.unit)
        self._last_byte_at = time.monotonic()
        self._next_request_at = time.monotonic() + hookup.protocol.warm_up_seconds
        self._answer_due_at: float | None = None
        self._asked_channel = ""

    def discard_backlog(self, stopped: Callable[[], bool]) -> None:
        """What an adapter kept from before the port was opened is of unknown age, and may be a tail."""
        if outwait_backlog(self._discard, self._hookup.line.character_seconds, stopped):
            self._decoder.flush()
        else:
            self._decoder.distrust_unfinished()

    def receive(self) -> bool:
        """Pass on what arrives within one short read. False if the line was quiet."""
        data = self._read()
        self._deliver(self._decoder.feed(data))
        now = time.monotonic()
        quiet = not data and self._is_quiet()
        if quiet:
            abandoned = now - self._last_byte_at > FRAGMENT_SECONDS
            self._deliver(self._decoder.flush() if abandoned else self._decoder.settle())
        if self._answer_due_at is not None and now > self._answer_due_at:
            self._transport.drop_unsent()
            fragments = self._decoder.flush() if quiet else []  # A frame still arriving is left to finish.
            self._deliver(fragments or [self._own_item(Fault.NO_ANSWER)])
        return bool(data)

    def may_ask(self) -> bool:
        return self._answer_due_at is None and time.monotonic() >= self._next_request_at

    def ask(self, channel: str) -> None:
        self._asked_channel = channel
        if not self._protocol.request_for(channel):
            self._deliver([self._own_item(Fault.CANNOT_ASK)])
            return
        # Frames already on their way are button presses: pass them on, but never as the answer.
        if self._drain(self.receive):
            self._deliver(self._decoder.flush())  # A stray byte would spoil the answer.
        self._send_request(channel)

    def look_again(self) -> None:
        """Get a witness for the held item: a frame that is coming anyway, or else the answer to a request."""
        look = self.second_look
        if look.has_asked:
            if self._answer_due_at is None:
                look.release()
        elif self.may_ask():
            quiet = self._drain(self.receive)
            channel = look.channel_to_ask()
            if channel is not None and quiet and self._protocol.request_for(channel):
                look.has_asked = True
                self._send_request(channel)
            else:
                look.release()

    def _send_request(self, channel: str) -> None:
        self._asked_channel = channel
        pulse_seconds = self._protocol.pulse_seconds_for(self._hookup.cable)
        if pulse_seconds and self._transport.has_control_lines:
            self._transport.pulse_dtr(pulse_seconds)
        else:
            self._transport.write(self._protocol.request_for(channel))
        self._answer_due_at = time.monotonic() + self._protocol.answer_seconds
        self._next_request_at = time.monotonic() + self._protocol.request_gap_seconds

    def _read(self) -> bytes:
        data = self._transport.read()
        if data:
            self._last_byte_at = time.monotonic()
        return data

    def _discard(self) -> int:
        data = self._read()
        self._decoder.feed(data)  # Only to learn where the frames end.
        return len(data)

    def _is_quiet(self) -> bool:
        pause = _QUIET_CHARACTERS * self._hookup.line.character_seconds
        return time.monotonic() - self._last_byte_at >= pause

    def _drain(self, read: Callable[[], bool]) -> bool:
        """Read until the line is quiet. False if it never was."""
        deadline = time.monotonic() + DRAIN_SECONDS
        while read() or not self._is_quiet():
            if time.monotonic() > deadline:
                return False
        return True

    def _own_item(self, fault: Fault) -> Item:
        return Item(frame=b"", error=fault, channel=self._asked_channel)

    def _deliver(self, items: list[Item]) -> None:
        wanted = [diagnosed(item, self._hookup.line) for item in filter(self._hookup.wants, items)]
        for item in wanted:
            on_asked_channel = not self._asked_channel or item.channel in ("", self._asked_channel)
            if on_asked_channel and item.error is not Fault.NOT_A_READING:
                self._answer_due_at = None
        self.second_look.take(wanted, datetime.now(UTC))
