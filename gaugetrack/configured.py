"""The settings that have to be worked out from their variables. A wrong value is refused in a sentence."""

import re
import warnings
from ipaddress import ip_address
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import environ
from django.core.exceptions import ImproperlyConfigured
from tzlocal import get_localzone_name

from gaugetrack.web.host_names import sent_name

env = environ.Env()

_ESCAPES = "In a password, write / as %2F, ? as %3F and # as %23."


def site_url() -> str:
    """Without a scheme, links in mail and the way back from the provider would lead nowhere."""
    if not (text := env.str("GAUGETRACK_URL", default="").strip()):
        return ""
    address: str = text if re.search(":/|//", text) else f"http://{text}"
    if not (re.match("https?://", address, re.IGNORECASE) and sent_name(address)):
        raise ImproperlyConfigured("GAUGETRACK_URL must be the http:// or https:// address that users open.")
    return address


def cookie_prefix() -> str:
    prefix: str = env.str("GAUGETRACK_COOKIE_PREFIX", default="")
    if not re.fullmatch(r"[\w!#$%&'*+.^`|~:-]*", prefix, re.ASCII):
        raise ImproperlyConfigured("Use only Latin letters, digits, - and _ in GAUGETRACK_COOKIE_PREFIX.")
    return prefix


def https_host(proxy: str, site_url: str) -> str:
    """The name, and perhaps the port, by which users reach the TLS proxy."""
    try:
        if proxy != "*":
            ip_address(proxy)
        url, name = urlsplit(site_url), sent_name(site_url)
        port = url.port or 443
        if url.scheme != "https" or not name:
            raise ValueError
    except ValueError:
        raise ImproperlyConfigured(
            "GAUGETRACK_TLS_PROXY must be the proxy's IP address or *, "
            "and GAUGETRACK_URL the https:// address that users open."
        ) from None
    return name if port == 443 else f"{name}:{port}"


def database(data_dir: Path) -> dict[str, Any]:
    if env.str("DATABASE_URL", default=""):
        server = _database_server()
        server.setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
        return {**server, "CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": data_dir / "gaugetrack.sqlite3",
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # Taking the write lock at BEGIN makes writers queue instead of failing half-way.
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
            # Each server thread has its own page cache, 2 MB by default; the system caches the file anyway.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA cache_size=-512",
        },
    }


def _database_server() -> dict[str, Any]:
    malformed = ImproperlyConfigured(f"DATABASE_URL must read postgres://user:password@host/name. {_ESCAPES}")
    try:
        with warnings.catch_warnings(action="ignore"):  # Its warning, like its error, quotes the password.
            server: dict[str, Any] = env.db_url("DATABASE_URL")
    except ValueError:
        raise malformed from None
    if "postgresql" not in server.get("ENGINE", ""):
        raise ImproperlyConfigured("DATABASE_URL must start with postgres://. Leave it unset for SQLite.")
    if not (server.get("NAME") or server.get("OPTIONS", {}).get("service")):
        raise malformed
    return server


def time_zone() -> str:
    name: str = env.str("GAUGETRACK_TIME_ZONE", default="")
    try:
        return ZoneInfo(name or get_localzone_name() or "UTC").key
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        raise ImproperlyConfigured(
            f"The time zone is not known ({error}). Set GAUGETRACK_TIME_ZONE to a name such as Europe/Moscow."
        ) from error


def mail(site_url: str) -> dict[str, Any]:
    """Values that override those on the administrator's mail page."""
    named = {"sender": env.str("EMAIL_FROM", default=""), "site_url": site_url}
    given: dict[str, Any] = {name: value for name, value in named.items() if value}
    if not (text := env.str("EMAIL_URL", default="")):
        return given
    schemes = {"smtp": ("none", 25), "smtp+tls": ("starttls", 587), "smtp+ssl": ("tls", 465)}
    try:
        url = urlsplit(text)
        security, usual_port = schemes[url.scheme]
        port = url.port or usual_port
        if not url.hostname or "@" in url.path + url.query + url.fragment:
            raise ValueError
    except (KeyError, ValueError):
        raise ImproperlyConfigured(
            "EMAIL_URL must read smtp://host:port, or smtp+tls:// or smtp+ssl:// with user:password@host. "
            + _ESCAPES
        ) from None
    username = unquote(url.username or "")
    given.setdefault("sender", username if "@" in username else "gaugetrack@localhost")
    account = {"username": username, "password": unquote(url.password or "")}
    return {**given, **account, "host": url.hostname, "port": port, "security": security}
