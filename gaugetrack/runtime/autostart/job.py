"""What is started, and with which settings."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.environment import FILE_OPTION, is_setting

PROGRAMS = ("serve", "station", "worker", "beat")
_PATHS = ("_DIR", "_FILE", "PGPASSFILE", "PGSSLCERT", "PGSSLKEY", "PGSSLROOTCERT")


@dataclass(frozen=True)
class Job:
    program: str
    folder: Path  # Holds the unit or the task, and its settings.

    @property
    def name(self) -> str:
        return f"gaugetrack-{self.program}"

    @property
    def settings_file(self) -> Path:
        return self.folder / f"{self.name}.env"

    def command(self, options: Sequence[str]) -> list[str]:
        """Every user can read it, so the settings are only pointed at."""
        words = [sys.executable, "-m", "gaugetrack", FILE_OPTION, str(self.settings_file), self.program]
        for word in [*words, *options]:
            _require_one_line(word, shown=repr(word))
        return [*words, *options]


def working_folder() -> Path:
    """From there `-m gaugetrack` finds this copy, even in a checkout that was never installed."""
    return Path(settings.PACKAGE_DIR).parent


def present_settings() -> dict[str, str]:
    """With whole paths, since the job starts in another folder."""
    values = {name: value for name, value in os.environ.items() if is_setting(name) and value}
    values.pop("PGAPPNAME", None)  # Each command gives its own.
    values["GAUGETRACK_DATA_DIR"] = str(settings.DATA_DIR)
    if "TZ" in os.environ:
        values.setdefault("GAUGETRACK_TIME_ZONE", settings.TIME_ZONE)
    for name, value in values.items():
        _require_one_line(value, shown=name)
        if name.endswith(_PATHS) and (name, value) != ("PGSSLROOTCERT", "system"):
            values[name] = str(Path(value).expanduser().absolute())
    return values


def write_file(path: Path, content: bytes, *, set_access: Callable[[Path], None]) -> None:
    """Access is settled while the file is still empty."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as drafts:
        draft = Path(drafts, path.name)
        draft.touch(mode=0o600)
        set_access(draft)
        draft.write_bytes(content)
        draft.replace(path)


def run_tool(*command: str, check: bool = True) -> str:
    """What one of the system's own programs says."""
    encoding = "oem" if sys.platform == "win32" else None
    try:
        done = subprocess.run(
            command, capture_output=True, text=True, encoding=encoding, errors="replace", check=False
        )
    except OSError as error:
        said = str(error.strerror)
    else:
        said = (done.stdout + done.stderr).strip()
        if done.returncode == 0:
            return said
    if check:
        raise Refusal(Phrase("“%(command)s” failed: %(cause)s", command=" ".join(command), cause=said))
    return said


def _require_one_line(text: str, *, shown: str) -> None:
    if any(character < " " or "\ud800" <= character <= "\udfff" for character in text):
        message = Phrase("%(name)s holds a line break or another character that is not text.", name=shown)
        raise Refusal(message)
