"""Putting a backup in the database's place, all or nothing."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from django.db import DatabaseError, OperationalError, connection
from django.db.transaction import TransactionManagementError

from gaugetrack.accounts.actors import System
from gaugetrack.backup.archive import Archive, Manifest, open_archive
from gaugetrack.backup.folder import Occasion, keep_backup
from gaugetrack.backup.saving import database_files
from gaugetrack.backup.services import audit_backup
from gaugetrack.backup.tables import Table, drop_tables, holds_data, tables_after
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.database import schema
from gaugetrack.database.sessions import other_clients


@dataclass(frozen=True)
class Restored:
    manifest: Manifest
    former_data: Path | None


def backup_restore(*, actor: System, path: Path, replace: bool = False) -> Restored:
    """Only for an actor without an account: the accounts themselves are replaced."""
    with open_archive(path) as archive:
        tables = _tables_of(archive)
        with schema.migration_lock():
            _require_sole_use()
            try:
                with _damaged_database_set_aside(replace) as former_data, schema.schema_transaction():
                    former_data = _clear(replace) or former_data
                    _load(archive, tables)
                    if former_data:  # The log must show that history was put back.
                        audit_backup(actor=actor, action="backup.restore", name=path.name)
            except (DatabaseError, OSError) as error:
                message = Phrase(
                    "The restore failed, and nothing was changed: %(cause)s", cause=_cause(error)
                )
                raise Refusal(message) from error
        return Restored(archive.manifest, former_data)


def _require_sole_use() -> None:
    if not schema.is_in_use():
        return
    message = Phrase(
        "The database is in use. Stop GaugeTrack's server, its worker and any other program "
        "connected to it, then restore."
    )
    if connection.vendor == "postgresql" and (clients := other_clients()):
        named = "".join(f"\n  {client}" for client in clients)
        message = Phrase("%(refusal)s Connected now:%(clients)s", refusal=message, clients=named)
    raise Refusal(message)


def _cause(error: BaseException) -> str:
    """A migration that meets a full disk ends with a complaint about its transaction instead."""
    while isinstance(error, TransactionManagementError) and error.__context__:
        error = error.__context__
    return " ".join(str(error).split())


def _tables_of(archive: Archive) -> list[Table]:
    manifest = archive.manifest
    if set(manifest.migrations) - schema.known_migrations():
        raise archive.newer()
    tables = tables_after(manifest.migrations)
    listed = {name: sorted(entry.columns) for name, entry in manifest.tables.items()}
    if not tables or listed != {table.name: sorted(table.columns) for table in tables}:
        message = Phrase(
            "The tables in %(file)s are not those of any release that this installation knows.",
            file=archive.name,
        )
        raise Refusal(message)
    return tables


def _clear(replace: bool) -> Path | None:
    """Returns the backup of what was there, if anybody had entered anything."""
    tables = tables_after(schema.applied_migrations())
    has_data = holds_data(tables)
    if has_data and not replace:
        message = Phrase(
            "This installation already has users or gauges. Restore into an empty one, or add --replace, "
            "which first saves a backup of what is here."
        )
        raise Refusal(message)
    was_used = has_data or any(table.label == "audit.auditentry" and table.has_rows() for table in tables)
    saved = keep_backup(Occasion.RESTORE) if was_used else None
    drop_tables(tables)
    return saved


def _load(archive: Archive, tables: list[Table]) -> None:
    schema.migrate_to(archive.manifest.migrations)
    for table in tables:
        entry = archive.manifest.tables[table.name]
        try:
            table.fill(entry.columns, archive.batches(table.name))
        except DatabaseError as error:
            raise DatabaseError(f"{table.name}: {error}") from error
        if entry.last_id:
            table.continue_after(entry.last_id)
    connection.check_constraints()
    schema.migrate_to_latest()


@contextmanager
def _damaged_database_set_aside(replace: bool) -> Iterator[Path | None]:
    """A damaged SQLite file can be neither backed up nor emptied, so it is moved into a folder whole."""
    if connection.vendor != "sqlite" or _is_sound():
        yield None
        return
    if not replace:
        raise Refusal(Phrase("The present database is damaged. Add --replace to set it aside and restore."))
    connection.close()
    aside = Path(tempfile.mkdtemp(prefix="damaged-", dir=settings.DATA_DIR))
    moved: list[Path] = []
    try:
        for file in filter(Path.exists, database_files()):
            file.rename(aside / file.name)
            moved.append(file)
        yield aside
    except BaseException:
        connection.close()
        for file in moved:
            (aside / file.name).replace(file)
        aside.rmdir()
        raise


def _is_sound() -> bool:
    try:
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA quick_check(1)")
            return bool(cursor.fetchone() == ("ok",))
    except OperationalError:
        raise  # A lock, a full disk or a lack of permission, which is no damage.
    except DatabaseError:
        return False
