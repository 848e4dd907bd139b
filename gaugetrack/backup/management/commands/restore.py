from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.backup.restoring import backup_restore
from gaugetrack.web.commands import PlainCommand


class Command(PlainCommand):
    help = "Bring a backup up on an empty installation. The server must be stopped."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--replace", action="store_true", help="back up what is here, then replace it")

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        restored = backup_restore(actor=COMMAND_LINE, path=file, replace=replace)
        manifest = restored.manifest
        self.say(_("Restored from %(file)s. Rows: %(rows)s.") % {"file": file, "rows": manifest.rows})
        if restored.former_data:
            self.say(_("What was here before is kept in %(file)s.") % {"file": restored.former_data})
        if manifest.time_zone != settings.TIME_ZONE:
            self.say(
                _("The backup was made in the time zone %(zone)s. To keep it, set GAUGETRACK_TIME_ZONE.")
                % {"zone": manifest.time_zone}
            )
