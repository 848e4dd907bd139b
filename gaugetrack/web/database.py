"""Creating and upgrading the database on first use."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from filelock import FileLock

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

_MIGRATION_LOCK_ID = 21401


def prepare_database() -> None:
    with _migration_lock():
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)


@contextmanager
def _migration_lock() -> Iterator[None]:
    """Two programs started together must not both migrate."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK_ID])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK_ID])
        return
    try:
        settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
        held = FileLock(settings.DATA_DIR / "migration.lock").acquire()
    except OSError as error:
        message = Phrase(
            "The data folder %(folder)s cannot be used: %(cause)s. Set GAUGETRACK_DATA_DIR to another.",
            folder=str(settings.DATA_DIR),
            cause=str(error.strerror),
        )
        raise Refusal(message) from error
    with held:
        yield
