"""The folder that holds an installation's embedded database and secret key."""

import os
import secrets
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path


def data_dir() -> Path:
    named = os.environ.get("GAUGETRACK_DATA_DIR")
    return Path(named).expanduser().resolve() if named else user_data_path("gaugetrack", appauthor=False)


def switch_to_demo_folder() -> None:
    """Keep invented data away from a real installation, whatever the environment points at."""
    os.environ["GAUGETRACK_DATA_DIR"] = str(data_dir() / "demo")
    os.environ["GAUGETRACK_COOKIE_PREFIX"] = "demo_"
    provider = [name for name in os.environ if name.startswith("GAUGETRACK_OIDC_")]
    for name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL", "GAUGETRACK_TLS_PROXY", *provider):
        os.environ.pop(name, None)


@cache
def stored_secret_key(folder: Path) -> str:
    """The installation's own key, generated on first use and readable by its owner alone."""
    path = folder / "secret-key"
    if not path.exists():
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile("w", dir=folder, delete=False) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
        try:
            # Linking fails if the key exists, so two processes starting together agree on one.
            with suppress(FileExistsError):
                os.link(draft.name, path)
        except OSError:
            Path(draft.name).replace(path)  # The file system has no hard links.
        Path(draft.name).unlink(missing_ok=True)
    try:
        key = path.read_text().strip()
    except OSError as error:
        raise ImproperlyConfigured(f"{path} cannot be read: {error.strerror}.") from error
    except UnicodeError:
        key = ""
    if not key:
        raise ImproperlyConfigured(f"{path} is empty or damaged. Delete it, and a new key will be generated.")
    return key
