"""The environment variables that are GaugeTrack's settings, and a file that can hold them."""

import os
import re
from collections.abc import Mapping
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured

FILE_OPTION = "--env-file"

# Its own, and those of OpenSSL and of PostgreSQL's client.
_SETTING = re.compile(r"GAUGETRACK_\w+|EMAIL_(URL|FROM)|(DATABASE|REDIS)_URL|SSL_CERT_(FILE|DIR)|PG[A-Z_]+")


def is_setting(name: str) -> bool:
    return bool(_SETTING.fullmatch(name))


def drop_empty_settings() -> None:
    """Compose passes an unset variable as an empty one, which OpenSSL would take for a file's name."""
    for name, value in list(os.environ.items()):
        if is_setting(name) and not value.strip():
            del os.environ[name]


def settings_text(values: Mapping[str, str]) -> str:
    return "".join(f"{name}={value}\n" for name, value in sorted(values.items()))


def read_settings(path: Path) -> dict[str, str]:
    """Lines of NAME=value. A value is taken as it stands, so nothing in it needs escaping."""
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
