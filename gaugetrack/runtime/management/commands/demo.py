import os
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from gaugetrack.backup.folder import FOLDER_VARIABLE
from gaugetrack.runtime.demo.people import demo_password, demo_usernames
from gaugetrack.runtime.demo.plant import fill_demo_plant, is_filled
from gaugetrack.runtime.server import LOOPBACK, add_port_argument, listen_on, serve
from gaugetrack.web.commands import DatabaseCommand


class Command(DatabaseCommand):
    help = "Serve an invented plant from a folder of its own, with a simulated instrument."

    def add_arguments(self, parser: CommandParser) -> None:
        add_port_argument(parser)

    def prepare(self) -> None:
        os.environ.pop(FOLDER_VARIABLE, None)  # Invented data stays out of the real backups.
        super().prepare()

    def handle(self, *args: Any, port: int, **options: Any) -> None:
        listener = listen_on(LOOPBACK, port)
        if not is_filled():
            self.say(_("Filling an invented plant…"))
            fill_demo_plant()
        serve(listener, on_ready=self._announce, backs_up=False)

    def _announce(self, address: str) -> None:
        self.stdout.write(
            _(
                "The demo is running at %(address)s (Ctrl+C stops it).\n"
                "Sign in as: %(names)s\n"
                "Password: %(password)s\n"
                "All its data is invented. To start afresh, delete %(folder)s"
            )
            % {
                "address": address,
                "names": ", ".join(demo_usernames()),
                "password": demo_password(),
                "folder": settings.DATA_DIR,
            }
        )
        self.stdout.flush()
