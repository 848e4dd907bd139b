"""Stands in for Django's command, which would neither back up first nor refuse a newer database."""

from typing import Any

from django.core.management.base import CommandError
from django.core.management.commands import migrate

from gaugetrack.common.errors import Refusal
from gaugetrack.web.database import applied_migrations, before_upgrade, known_migrations, migration_lock


class Command(migrate.Command):
    def execute(self, *args: Any, **options: Any) -> None:
        try:
            with migration_lock():
                applied = applied_migrations()
                only_looks = options["plan"] or options["check_unapplied"]
                may_change = options["migration_name"] or applied != known_migrations()
                if applied and may_change and not only_looks:
                    before_upgrade.send(None)
                super().execute(*args, **options)
        except Refusal as refusal:
            raise CommandError(str(refusal)) from refusal
