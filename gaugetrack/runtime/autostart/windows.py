"""A task of Windows' Task Scheduler, which runs as the person who adds it, signed in or not."""

import os
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from xml.sax.saxutils import escape

from platformdirs import user_config_path

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.runtime.autostart.job import Job, run_tool, working_folder, write_file

# S4U stores no password. By default a task stops on batteries and after three days, and has a low priority.
_TASK = """<?xml version="1.0" encoding="UTF-16"?>
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo><Description>GaugeTrack ({program})</Description></RegistrationInfo>
  <Triggers><BootTrigger><Enabled>true</Enabled></BootTrigger></Triggers>
  <Principals>
    <Principal id="Author">
      <UserId>{account}</UserId>
      <LogonType>S4U</LogonType>
      <RunLevel>LeastPrivilege</RunLevel>
    </Principal>
  </Principals>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <ExecutionTimeLimit>PT0S</ExecutionTimeLimit>
    <Priority>5</Priority>
    <RestartOnFailure><Interval>PT1M</Interval><Count>255</Count></RestartOnFailure>
  </Settings>
  <Actions Context="Author">
    <Exec>
      <Command>"{python}"</Command>
      <Arguments>{arguments}</Arguments>
      <WorkingDirectory>{folder}</WorkingDirectory>
    </Exec>
  </Actions>
</Task>
"""


class TaskScheduler:
    def usual_folder(self) -> Path:
        return user_config_path("gaugetrack", appauthor=False) / "autostart"

    def definition_file(self, job: Job) -> Path:
        return job.folder / f"{job.name}.xml"

    def write(self, job: Job, options: Sequence[str], settings_text: str) -> None:
        python, *arguments = job.command(options)
        action = {
            "python": python,
            "arguments": subprocess.list2cmdline(arguments),
            "folder": str(working_folder()),
        }
        for text in action.values():
            _require_no_variable(text)
        escaped = {name: escape(text) for name, text in {**action, "account": _account()}.items()}
        task = _TASK.format(program=job.program, **escaped)
        write_file(job.settings_file, settings_text.encode(), set_access=_keep_private)
        write_file(self.definition_file(job), task.encode("utf-16"), set_access=_keep_private)

    def register(self, job: Job) -> None:
        try:
            run_tool("schtasks", "/Create", "/F", "/TN", job.name, "/XML", str(self.definition_file(job)))
        except Refusal as refusal:
            message = Phrase(
                "%(cause)s Use a prompt opened with “Run as administrator”.", cause=refusal.message
            )
            raise Refusal(message) from refusal
        run_tool("schtasks", "/End", "/TN", job.name, check=False)
        run_tool("schtasks", "/Run", "/TN", job.name)

    def unregister(self, job: Job) -> None:
        run_tool("schtasks", "/End", "/TN", job.name, check=False)
        run_tool("schtasks", "/Delete", "/F", "/TN", job.name)

    def state(self, job: Job) -> str:
        return run_tool("schtasks", "/Query", "/V", "/FO", "LIST", "/TN", job.name, check=False)


def _account() -> str:
    return f"{os.environ['USERDOMAIN']}\\{os.environ['USERNAME']}"


def _keep_private(file: Path) -> None:
    run_tool("icacls", str(file), "/inheritance:r", "/grant:r", f"{_account()}:F")


def _require_no_variable(text: str) -> None:
    """A task expands %NAME% where such a variable exists, and has no escape. Any other % stays."""
    for name in re.findall(r"%([^%]+)(?=%)", text):
        if name.upper() in os.environ:
            message = Phrase(
                "Windows would replace %(name)s in a path by that variable's value. Rename the folder.",
                name=f"%{name}%",
            )
            raise Refusal(message)
