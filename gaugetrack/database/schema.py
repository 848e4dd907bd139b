"""Creating and upgrading the database on first use."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress

from django.conf import settings
from django.core.management.sql import emit_post_migrate_signal
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.dispatch import Signal
from filelock import AcquireReturnProxy, FileLock, Timeout

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.guards import install_guards, lift_guards
from gaugetrack.database.sessions import other_clients, require_own_session

MigrationKey = tuple[str, str]

# Sent before a database that already has tables is migrated. A receiver that raises stops the upgrade.
before_upgrade = Signal()

_MIGRATION_LOCK_ID = 21401


def prepare_database() -> None:
    with migration_lock():
        applied = applied_migrations()
        if applied == known_migrations():
            install_guards()
            return
        if applied:
            before_upgrade.send(None)
        with schema_transaction():
            migrate_to_latest()


def known_migrations() -> set[MigrationKey]:
    return set(MigrationLoader(None).graph.nodes)


def recorded_migrations() -> set[MigrationKey]:
    return set(MigrationRecorder(connection).applied_migrations())


def applied_migrations() -> set[MigrationKey]:
    """Refuses a database whose tables this release cannot know."""
    applied = recorded_migrations()
    if unknown := applied - known_migrations():
        message = Phrase(
            "The database was made by a newer release of GaugeTrack (it has the migration %(name)s). "
            "Install that release, or restore an earlier backup into an empty installation.",
            name=".".join(min(unknown)),
        )
        raise Refusal(message)
    return applied


@contextmanager
def schema_transaction() -> Iterator[None]:
    """Several migrations, all or none. SQLite's foreign keys can be switched only outside a transaction."""
    with connection.constraint_checks_disabled(), transaction.atomic():
        yield


def migrate_to(targets: Iterable[MigrationKey]) -> None:
    """Forward only, inside `schema_transaction`. The guards stay off until `migrate_to_latest` ends."""
    lift_guards()
    executor = MigrationExecutor(connection, progress_callback=_settle_constraints)
    graph = executor.loader.graph
    steps = dict.fromkeys(step for target in sorted(targets) for step in graph.forwards_plan(target))
    plan = [(graph.nodes[step], False) for step in steps if step not in executor.loader.applied_migrations]
    executor.migrate(None, plan=plan)


def migrate_to_latest() -> None:
    migrate_to(known_migrations())
    state = MigrationLoader(None).project_state()
    emit_post_migrate_signal(0, False, connection.alias, apps=state.apps, plan=[])


def _settle_constraints(action: str, *details: object) -> None:
    """PostgreSQL will not alter a table whose rows still await their deferred checks."""
    if action == "apply_success" and connection.vendor == "postgresql":
        connection.check_constraints()


@contextmanager
def migration_lock() -> Iterator[None]:
    """Two programs started together must not both migrate."""
    if connection.vendor == "postgresql":
        require_own_session()  # Before the lock, which a shared session would keep for good.
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK_ID])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK_ID])
        return
    with _file_lock("migration.lock", timeout=-1):
        yield


def wait_for_turn(lock_id: int) -> None:
    """One transaction at a time gets past this, until it ends. SQLite already locks at BEGIN."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [lock_id])


@contextmanager
def server_mark() -> Iterator[None]:
    """Held by a running server, so that nothing is restored under it. PostgreSQL lists its own clients."""
    with ExitStack() as held:
        if connection.vendor == "sqlite":
            # A second server is turned away later, by its spool.
            with migration_lock(), suppress(Timeout):
                held.enter_context(_file_lock("server.lock", timeout=0))
        yield


def is_in_use() -> bool:
    """Ask under `migration_lock`, which keeps a server from starting meanwhile."""
    if connection.vendor == "postgresql":
        return bool(other_clients())
    try:
        with _file_lock("server.lock", timeout=0):
            return False
    except Timeout:
        return True


def _file_lock(name: str, *, timeout: int) -> AcquireReturnProxy:
    try:
        settings.DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
        return FileLock(settings.DATA_DIR / name).acquire(timeout=timeout)
    except Timeout:
        raise
    except OSError as error:
        message = Phrase(
            "The data folder %(folder)s cannot be used: %(cause)s. Set GAUGETRACK_DATA_DIR to another.",
            folder=str(settings.DATA_DIR),
            cause=str(error.strerror),
        )
        raise Refusal(message) from error
