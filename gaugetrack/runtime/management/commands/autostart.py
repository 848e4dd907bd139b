import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.environment import read_settings, settings_text
from gaugetrack.runtime.autostart.checks import (
    TOKEN,
    require_nothing_forgotten,
    server_options,
    station_options,
)
from gaugetrack.runtime.autostart.job import PROGRAMS, Job, present_settings
from gaugetrack.runtime.plant import require_redis
from gaugetrack.runtime.server import LOOPBACK, add_port_argument
from gaugetrack.web.commands import PlainCommand

if sys.platform == "win32":
    from gaugetrack.runtime.autostart.windows import TaskScheduler as System
else:
    from gaugetrack.runtime.autostart.systemd import Systemd as System


class Command(PlainCommand):
    help = "Start the server or a station with the computer, with the present data folder and settings."

    def add_arguments(self, parser: CommandParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        adding = actions.add_parser("add", help="start it now, and with the computer from now on")
        programs = adding.add_subparsers(dest="program", required=True)
        add = {program: programs.add_parser(program) for program in PROGRAMS}
        add["serve"].add_argument("--host", default=LOOPBACK, help="0.0.0.0 for the network")
        add_port_argument(add["serve"])
        add["station"].add_argument("--server", default="", help="unless the station remembers it")
        add["station"].add_argument("--token", default="", help=f"likewise; or in {TOKEN}")
        add["station"].add_argument("--folder", type=Path, help="as for “gaugetrack station”")
        show = actions.add_parser("show", help="what starts with the computer, and whether it runs")
        show.add_argument("program", choices=PROGRAMS, nargs="?")
        remove = actions.add_parser("remove", help="stop it, and start it no more; the data stays")
        remove.add_argument("program", choices=PROGRAMS)
        for each in (*add.values(), show, remove):
            each.add_argument(
                "--into", type=Path, help="keep the files in this folder, and leave the system be"
            )

    def handle(self, *args: Any, action: str, program: str | None, into: Path | None, **options: Any) -> None:
        self._system, self._registers = System(), into is None
        folder = into.expanduser().absolute() if into else self._system.usual_folder()
        jobs = [Job(each, folder) for each in ([program] if program else PROGRAMS)]
        try:
            if action == "add":
                self._add(jobs[0], options)
                return
            present = [job for job in jobs if self._system.definition_file(job).exists()]
            if not present:
                raise Refusal(Phrase("Nothing of the kind is set up in %(folder)s.", folder=str(folder)))
            for job in present:
                (self._show if action == "show" else self._remove)(job)
        except OSError as error:
            message = Phrase(
                "%(folder)s cannot be used: %(cause)s.", folder=str(folder), cause=str(error.strerror)
            )
            raise Refusal(message) from error

    def _add(self, job: Job, options: dict[str, Any]) -> None:
        values, words = present_settings(), []
        if job.program == "serve":
            words = server_options(options["host"], options["port"])
        elif job.program == "station":
            if options["token"]:
                values[TOKEN] = options["token"].strip()
            words = station_options(options["server"], options["folder"], has_token=TOKEN in values)
        else:
            require_redis()
        definition = self._system.definition_file(job)
        is_new = not definition.exists()
        former = read_settings(job.settings_file) if job.settings_file.exists() else {}
        require_nothing_forgotten(job, former, values)
        self._system.write(job, words, settings_text(values))
        if self._registers:
            try:
                self._system.register(job)
            except Refusal:
                if is_new:
                    with suppress(Refusal):
                        self._system.unregister(job)
                    self._delete(job)
                raise
            self.say(
                _("It is starting, and will start with the computer. Check it: gaugetrack autostart show")
            )
        self._describe(job)

    def _show(self, job: Job) -> None:
        self._describe(job)
        if self._registers:
            self.stdout.write(self._system.state(job))

    def _describe(self, job: Job) -> None:
        values = read_settings(job.settings_file)
        self.stdout.write(str(self._system.definition_file(job)))
        self.stdout.write(_("Data folder: %(folder)s") % {"folder": values.get("GAUGETRACK_DATA_DIR", "—")})
        self.stdout.write(
            _("Settings in %(file)s: %(names)s") % {"file": job.settings_file, "names": ", ".join(values)}
        )

    def _remove(self, job: Job) -> None:
        if self._registers:
            self._system.unregister(job)
        self._delete(job)
        self.say(_("%(name)s and its settings are removed. The data is untouched.") % {"name": job.name})

    def _delete(self, job: Job) -> None:
        self._system.definition_file(job).unlink()
        job.settings_file.unlink(missing_ok=True)
