"""The instrument's end of a real port. No call here blocks."""

import os
import socket
import sys
from contextlib import suppress
from typing import Protocol


class Wire(Protocol):
    port: str

    def receive(self) -> bytes | None:
        """What the computer has sent, or None while no program has the port open."""

    def send(self, data: bytes) -> int:
        """The number of bytes taken. Raises BlockingIOError when the port's buffer is full."""

    def close(self) -> None: ...


class LoopbackSocket:
    def __init__(self) -> None:
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._listener.setblocking(False)
        self._peer: socket.socket | None = None
        self.port = f"socket://127.0.0.1:{self._listener.getsockname()[1]}"

    def receive(self) -> bytes | None:
        while peer := self._peer or self._accept():
            try:
                if data := peer.recv(1024):
                    return data
            except BlockingIOError:
                return b""
            except OSError:
                pass  # A reset is one more way of hanging up.
            peer.close()
            self._peer = None
        return None

    def _accept(self) -> socket.socket | None:
        with suppress(BlockingIOError, ConnectionError):
            self._peer = self._listener.accept()[0]
            self._peer.setblocking(False)
            self._peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return self._peer

    def send(self, data: bytes) -> int:
        if self._peer is None:
            raise BrokenPipeError
        return self._peer.send(data)

    def close(self) -> None:
        self._listener.close()
        if self._peer:
            self._peer.close()


if sys.platform != "win32":
    import tty

    class PseudoTerminal:
        def __init__(self) -> None:
            self._near, far = os.openpty()
            tty.setraw(far)  # Otherwise frames are echoed, and CR becomes LF.
            self.port = os.ttyname(far)
            os.close(far)  # Reading now fails until a program opens the port, which is how we can tell.
            os.set_blocking(self._near, False)

        def receive(self) -> bytes | None:
            try:
                return os.read(self._near, 1024) or None
            except BlockingIOError:
                return b""
            except OSError:
                return None

        def send(self, data: bytes) -> int:
            return os.write(self._near, data)

        def close(self) -> None:
            os.close(self._near)


def open_wire(*, use_socket: bool) -> Wire:
    if sys.platform != "win32" and not use_socket:
        with suppress(OSError):  # Some containers have no pseudo-terminals.
            return PseudoTerminal()
    return LoopbackSocket()
