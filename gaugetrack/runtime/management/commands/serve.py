from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from gaugetrack.accounts.provider.installation import missing_extra
from gaugetrack.accounts.selectors import needs_first_admin
from gaugetrack.runtime.server import LOOPBACK, add_port_argument, listen_on, serve
from gaugetrack.web.commands import DatabaseCommand


class Command(DatabaseCommand):
    help = "Serve the pages and the API, keep the timetable and read this computer's instruments."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default=LOOPBACK, help="127.0.0.1 by default; 0.0.0.0 for the network")
        add_port_argument(parser)

    def handle(self, *args: Any, host: str, port: int, **options: Any) -> None:
        serve(listen_on(host, port), on_ready=self._announce)

    def _announce(self, address: str) -> None:
        self.say(_("GaugeTrack is running at %(address)s (Ctrl+C stops it).") % {"address": address})
        if advice := missing_extra():
            self.say(advice)
        if needs_first_admin():
            self.say(_("Open that address on this computer to create the administrator."))
            self.say(_("On a server without a browser, run: gaugetrack user add NAME --role admin"))
