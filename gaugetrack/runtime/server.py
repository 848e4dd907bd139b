"""One process that serves the pages and the API, keeps the timetable and reads the local instruments."""

import errno
import ipaddress
import signal
import socket
import sys
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser
from waitress import create_server

from devices.web.local import LocalInstruments
from gaugetrack.backup.daily import DailyBackups
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.schema import server_mark
from gaugetrack.runtime.oversize import MOST_BODY_BYTES, ExplainingChannel
from gaugetrack.runtime.threads import GrowingPool
from gaugetrack.runtime.timetable import Timetable
from gaugetrack.web.host_names import allowed_hosts
from gaugetrack.web.wsgi import Application
from inspection.delivery.scheduler import heartbeat_record, scheduler_expect

LOOPBACK = "127.0.0.1"
# Each open bench page and each station keeps one thread waiting. docker-compose.yml allows 200 connections.
_MOST_THREADS = 72


def add_port_argument(parser: CommandParser) -> None:
    parser.add_argument("--port", type=int, default=8000, help="8000 by default")


def listen_on(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            message = Phrase(
                "Port %(port)s is in use. Is GaugeTrack already running? Choose another with --port.",
                port=port,
            )
        else:
            message = Phrase(
                "Cannot listen on %(host)s:%(port)s: %(cause)s", host=host, port=port, cause=str(error)
            )
        raise Refusal(message) from error


def serve(listener: socket.socket, *, on_ready: Callable[[str], None], backs_up: bool = True) -> None:
    """Runs until Ctrl+C or a termination signal. `on_ready` gets the address to open."""
    str(settings.SECRET_KEY)  # A key that cannot be read is refused now, and not by every page.
    host, port = listener.getsockname()[:2]
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, *allowed_hosts(_own_names(host))]
    server = create_server(
        Application(),
        sockets=[listener],
        _dispatcher=GrowingPool(_MOST_THREADS),
        connection_limit=400,
        ident="GaugeTrack",
        # The first-administrator page has to see that a request came through a proxy.
        clear_untrusted_proxy_headers=False,
        max_request_body_size=MOST_BODY_BYTES,
        **_proxy_trust(),
    )
    server.channel_class = ExplainingChannel
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with ExitStack() as running:
        running.enter_context(server_mark())
        running.enter_context(LocalInstruments())
        if backs_up:
            running.enter_context(DailyBackups())
        if settings.REDIS_URL:
            scheduler_expect()
        else:
            heartbeat_record()  # Before the first page, which would take the night off for a stall.
            running.enter_context(Timetable())
        shown = LOOPBACK if ipaddress.ip_address(host).is_unspecified else _in_url(host)
        on_ready(f"http://{shown}:{port}/")
        server.run()


def _proxy_trust() -> dict[str, Any]:
    """Only the last X-Forwarded-For entry counts: the proxy wrote it, and the client wrote any others."""
    if not settings.TLS_PROXY:
        return {}
    return {
        "trusted_proxy": settings.TLS_PROXY,
        "trusted_proxy_count": 1,
        "trusted_proxy_headers": {"x-forwarded-for", "x-forwarded-proto"},
    }


def _own_names(host: str) -> list[str]:
    """What other computers call this one, so that `--host` needs no second setting."""
    name = socket.gethostname()
    short_name = name.partition(".")[0]
    names = [name, short_name, f"{short_name}.local"]
    if not ipaddress.ip_address(host).is_unspecified:
        return [host, *names]
    with suppress(OSError, UnicodeError):
        full_name, aliases, addresses = socket.gethostbyname_ex(name)
        names += [full_name, *aliases, *addresses]
    return names


def _in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host
