"""Stands in for Django's command, which would neither back up first nor refuse a newer database."""

from contextlib import nullcontext
from typing import Any

from django.core.management.base import CommandError
from django.core.management.commands import migrate

from gaugetrack.common.errors import Refusal
from gaugetrack.database.guards import guards_lifted
from gaugetrack.database.schema import applied_migrations, before_upgrade, known_migrations, migration_lock


class Command(migrate.Command):
    def execute(self, *args: Any, **options: Any) -> None:
        try:
            with migration_lock():
                applied = applied_migrations()
                only_looks = options["plan"] or options["check_unapplied"]
                may_change = options["migration_name"] or applied != known_migrations()
                upgrades = applied and may_change and not only_looks
                if upgrades:
                    before_upgrade.send(None)
                with guards_lifted() if upgrades else nullcontext():
                    super().execute(*args, **options)
        except Refusal as refusal:
            raise CommandError(str(refusal)) from refusal
