from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from gaugetrack.backup.saving import write_backup
from gaugetrack.backup.tables import holds_data, tables_after
from gaugetrack.database.schema import applied_migrations, migration_lock, prepare_database
from gaugetrack.web.commands import PlainCommand


class Command(PlainCommand):
    help = "Write everything to one file. The server may keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--overwrite", action="store_true", help="write over FILE if it exists")

    def prepare(self) -> None:
        """An older database is not upgraded: this may be the backup that is wanted before that."""
        with migration_lock():
            exists = bool(applied_migrations())
        if not exists:
            prepare_database()

    def handle(self, *args: Any, file: Path, overwrite: bool, **options: Any) -> None:
        manifest = write_backup(file, overwrite=overwrite)
        self.say(
            _("The backup is saved in %(file)s. Rows: %(rows)s.") % {"file": file, "rows": manifest.rows}
        )
        if not holds_data(tables_after(manifest.migrations)):
            self.say(_("It holds no users or gauges. Check GAUGETRACK_DATA_DIR and DATABASE_URL."))
