"""The environment variables that are GaugeTrack's settings, and a file that can hold them."""

import os
import re
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured

FILE_OPTION = "--env-file"

# Its own, and those of OpenSSL and of PostgreSQL's client.
_SETTING = re.compile(r"GAUGETRACK_\w+|EMAIL_(URL|FROM)|(DATABASE|REDIS)_URL|SSL_CERT_(FILE|DIR)|PG[A-Z_]+")
_NAMES = (
    "DATABASE_URL",
    "EMAIL_FROM",
    "EMAIL_URL",
    "GAUGETRACK_ALLOWED_HOSTS",
    "GAUGETRACK_BACKUP_DIR",
    "GAUGETRACK_CA_FILE",
    "GAUGETRACK_COOKIE_PREFIX",
    "GAUGETRACK_DATA_DIR",
    "GAUGETRACK_DEBUG",
    "GAUGETRACK_LANGUAGE",
    "GAUGETRACK_OIDC_CLIENT_ID",
    "GAUGETRACK_OIDC_CLIENT_SECRET",
    "GAUGETRACK_OIDC_GROUPS_CLAIM",
    "GAUGETRACK_OIDC_ISSUER",
    "GAUGETRACK_OIDC_ROLES",
    "GAUGETRACK_OIDC_SCOPES",
    "GAUGETRACK_PORT",
    "GAUGETRACK_SECRET_KEY",
    "GAUGETRACK_STATION_TOKEN",
    "GAUGETRACK_TIME_ZONE",
    "GAUGETRACK_TLS_PROXY",
    "GAUGETRACK_URL",
    "REDIS_URL",
)


def is_setting(name: str) -> bool:
    return bool(_SETTING.fullmatch(name))


def tidy_settings() -> None:
    """Compose passes an unset variable as an empty one, which OpenSSL would take for a file's name."""
    for name in list(filter(is_setting, os.environ)):
        if (value := _as_meant(name, os.environ[name])).strip():
            os.environ[name] = value
        else:
            del os.environ[name]


def _as_meant(name: str, written: str) -> str:
    """Windows' `set` and a settings file pass on quotes and closing spaces, which name another folder."""
    if name in ("GAUGETRACK_SECRET_KEY", "PGPASSWORD"):
        return written
    if name == "GAUGETRACK_DATA_DIR" and written.strip() and os.path.isdir(written):  # noqa: PTH112
        return written  # An installation may already live there.
    value = re.sub(r"""^(["'])(.*)\1$""", r"\2", written.strip()).strip()
    if not (name.endswith(("_DIR", "_FILE")) and value.startswith("~")):
        return value
    try:
        return str(Path(value).expanduser())
    except RuntimeError:
        raise ImproperlyConfigured(f"{name} names no home folder in “{value}”. Give the full path.") from None


def misspelt_settings() -> list[str]:
    """A sentence for each. Unnoticed, one would leave the backups or the data in the default folder."""
    meant = {name.removeprefix("GAUGETRACK_"): name for name in _NAMES}
    return [
        f"{name} is not a setting, and is ignored. Did you mean {meant[close]}?"
        for name in sorted(os.environ)
        if name.upper().startswith(("GAUGE", "GUAGE", "GAGE")) and name not in _NAMES
        for close in get_close_matches(name.upper().partition("_")[2], meant, n=1, cutoff=0.75)
    ]


def settings_text(values: Mapping[str, str]) -> str:
    return "".join(f"{name}={value}\n" for name, value in sorted(values.items()))


def read_settings(path: Path) -> dict[str, str]:
    """Lines of NAME=value. Nothing in a value needs escaping."""
    try:
        lines = path.read_text(encoding="utf-8-sig").split("\n")  # Notepad may add a byte order mark.
    except OSError as error:
        raise ImproperlyConfigured(f"{path} cannot be read: {error.strerror}.") from error
    except UnicodeError as error:
        raise ImproperlyConfigured(f"{path} must be saved as UTF-8.") from error
    values = {}
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        if not (found := re.fullmatch(r"\s*([A-Za-z_]\w*)=([^\0]*)", line, re.ASCII)):
            raise ImproperlyConfigured(f"Line {number} of {path} must read NAME=value.")
        values[found[1]] = found[2]
    return values
