"""A unit of the system when root asks, and otherwise a unit of the user's own, which needs no sudo."""

import os
import pwd
import re
from collections.abc import Sequence
from pathlib import Path

from django.conf import settings
from platformdirs import user_config_path

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.runtime.autostart.job import Job, run_tool, working_folder, write_file

_SYSTEM_UNITS = Path("/etc/systemd/system")
_BOOTED_MARK = Path("/run/systemd/system")


class Systemd:
    def __init__(self) -> None:
        self._is_root = os.geteuid() == 0
        self._systemctl = ["systemctl"] if self._is_root else ["systemctl", "--user"]

    def usual_folder(self) -> Path:
        if not _BOOTED_MARK.is_dir():
            message = Phrase(
                "This computer was not started by systemd. Use its own supervisor, "
                "or add --into FOLDER to get the files alone."
            )
            raise Refusal(message)
        return _SYSTEM_UNITS if self._is_root else user_config_path() / "systemd/user"

    def definition_file(self, job: Job) -> Path:
        return job.folder / f"{job.name}.service"

    def write(self, job: Job, options: Sequence[str], settings_text: str) -> None:
        unit, account = self._unit(job, options), self._account()
        write_file(
            job.settings_file, settings_text.encode(), set_access=lambda file: os.chown(file, account, -1)
        )
        write_file(self.definition_file(job), unit.encode(), set_access=lambda file: file.chmod(0o644))

    def register(self, job: Job) -> None:
        if not self._is_root:
            # Or the unit would wait for its user to sign in, and stop when they leave.
            run_tool("loginctl", "enable-linger", str(os.geteuid()))
        run_tool(*self._systemctl, "daemon-reload")
        run_tool(*self._systemctl, "enable", f"{job.name}.service")
        run_tool(*self._systemctl, "restart", f"{job.name}.service")

    def unregister(self, job: Job) -> None:
        run_tool(*self._systemctl, "disable", "--now", f"{job.name}.service")

    def state(self, job: Job) -> str:
        return run_tool(
            *self._systemctl, "status", "--no-pager", "--full", f"{job.name}.service", check=False
        )

    def _account(self) -> int:
        """Root's unit runs as the data folder's owner, who would be locked out by files of root's."""
        if not self._is_root:
            return os.geteuid()
        if "SUDO_USER" in os.environ and not os.environ.get("GAUGETRACK_DATA_DIR"):
            message = Phrase(
                "sudo hides your data folder and settings. Run this without sudo, "
                "or name them after it: sudo GAUGETRACK_DATA_DIR=FOLDER gaugetrack autostart …"
            )
            raise Refusal(message)
        data = Path(settings.DATA_DIR)
        return next(folder for folder in (data, *data.parents) if folder.exists()).stat().st_uid

    def _unit(self, job: Job, options: Sequence[str]) -> str:
        python, *arguments = job.command(options)
        if re.search(r"""["'\\]""", python):
            message = Phrase(
                "systemd cannot start a program whose path has quotes or a backslash: %(path)s", path=python
            )
            raise Refusal(message)
        # Variables are expanded in the arguments, but not in the program's path.
        words = [_quoted(python), *(_quoted(word.replace("$", "$$")) for word in arguments)]
        waits = ["Wants=network-online.target", "After=network-online.target"] if self._is_root else []
        lines = [
            "[Unit]",
            f"Description=GaugeTrack ({job.program})",
            *waits,
            "# Never give up: the database or a disk may come late.",
            "StartLimitIntervalSec=0",
            "",
            "[Service]",
            *([f"User={_name_of(self._account())}"] if self._is_root else []),
            f"WorkingDirectory={str(working_folder()).replace('%', '%%')}/",
            f"ExecStart={' '.join(words)}",
            "Restart=always",
            "RestartSec=5",
            "NoNewPrivileges=yes",
            "",
            "[Install]",
            f"WantedBy={'multi-user' if self._is_root else 'default'}.target",
        ]
        return "\n".join(lines) + "\n"


def _quoted(word: str) -> str:
    return '"' + word.replace("\\", "\\\\").replace('"', '\\"').replace("%", "%%") + '"'


def _name_of(account: int) -> str:
    try:
        return pwd.getpwuid(account).pw_name
    except KeyError:
        return str(account)
