"""Base classes for the `gaugetrack` commands."""

import os
import sys
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError
from django.utils.translation import gettext as _

from gaugetrack.common.errors import Refusal
from gaugetrack.database.schema import prepare_database


class PlainCommand(BaseCommand):
    """A command that needs no database. A refusal becomes one sentence and a non-zero exit."""

    requires_system_checks: list[str] = []
    suppressed_base_arguments = {
        "--version",
        "--verbosity",
        "--settings",
        "--pythonpath",
        "--traceback",
        "--no-color",
        "--force-color",
    }

    def prepare(self) -> None:
        """Runs before `handle`."""

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            self.prepare()
            return super().execute(*args, **options)
        except Refusal as refusal:
            raise CommandError(str(refusal)) from refusal
        except DatabaseError as error:
            raise CommandError(_("The database cannot be used: %(cause)s") % {"cause": error}) from error

    def run_from_argv(self, argv: list[str]) -> None:
        try:
            super().run_from_argv(argv)
            sys.stdout.flush()
        except BrokenPipeError:
            # The reader, such as `head`, has had enough; silence Python's own flush at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(1)

    def say(self, message: object) -> None:
        """Messages go to standard error, leaving standard output to results."""
        self.stderr.write(str(message), style_func=str)
        self.stderr.flush()


class DatabaseCommand(PlainCommand):
    """A command that creates or upgrades the database before it runs."""

    def prepare(self) -> None:
        prepare_database()
