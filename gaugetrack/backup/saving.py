"""Writing the database, as it stood at one moment, to a file."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import datetime
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import IO

from django.conf import settings
from django.db import DatabaseError, connection
from django.utils import timezone

from gaugetrack.backup.archive import Archive, Manifest, writing_archive
from gaugetrack.backup.receipt import Receipt, keep_receipt
from gaugetrack.backup.tables import tables_after
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.schema import applied_migrations

DRAFT_SUFFIX = ".partial"


def write_backup(path: Path, *, overwrite: bool = False) -> Manifest:
    """`path` appears whole, read back and synced, or not at all."""
    try:
        _check_target(path, overwrite)
        handle, draft = tempfile.mkstemp(DRAFT_SUFFIX, f"{path.name}.", path.parent)  # For its owner only.
        try:
            with os.fdopen(handle, "w+b") as file:
                manifest = _write_snapshot(file)
                file.flush()
                os.fsync(file.fileno())
                _read_back(file, path)
                size = os.fstat(file.fileno()).st_size
            _move(Path(draft), path, overwrite)
        finally:
            Path(draft).unlink(missing_ok=True)
    except OSError as error:
        raise unwritable(path, error) from error
    except DatabaseError as error:
        raise Refusal(Phrase("The database cannot be used: %(cause)s", cause=str(error))) from error
    keep_receipt(Receipt(path.absolute(), datetime.fromisoformat(manifest.created_at), size))
    return manifest


def unwritable(path: Path, error: OSError) -> Refusal:
    cause = error.strerror or str(error)
    return Refusal(
        Phrase("The backup cannot be written to %(file)s: %(cause)s.", file=str(path), cause=cause)
    )


def _check_target(path: Path, overwrite: bool) -> None:
    is_database = connection.vendor == "sqlite" and path.resolve() in database_files()
    if is_database or (path.exists() and not path.is_file()):
        raise Refusal(
            Phrase("%(file)s is a folder, a device or the database. Name a new file.", file=str(path))
        )
    if path.exists() and not overwrite:
        raise Refusal(Phrase("%(file)s exists. Name another file, or add --overwrite.", file=str(path)))


def database_files() -> list[Path]:
    """SQLite's file and its two companions."""
    return [Path(f"{connection.settings_dict['NAME']}{end}").resolve() for end in ("", "-wal", "-shm")]


def _write_snapshot(file: IO[bytes]) -> Manifest:
    with _snapshot():
        migrations = sorted(applied_migrations())
        now = timezone.now().isoformat()
        manifest = Manifest(_product_version(), now, settings.TIME_ZONE, connection.vendor, migrations)
        with writing_archive(file, manifest) as archive:
            for table in tables_after(migrations):
                with closing(table.batches()) as batches:
                    archive.add_table(table.name, table.columns, batches, table.last_id())
    return manifest


@contextmanager
def _snapshot() -> Iterator[None]:
    """Not `atomic`, which on SQLite takes the write lock and would hold up every bench."""
    if connection.in_atomic_block:
        yield
        return
    is_sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED" if is_sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")
    try:
        yield
    finally:
        connection.rollback()


def _read_back(file: IO[bytes], path: Path) -> None:
    if hasattr(os, "posix_fadvise"):
        with suppress(OSError):  # From the disk, not from the system's memory of what it was given.
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
    Archive(file, str(path))


def _move(draft: Path, path: Path, overwrite: bool) -> None:
    if overwrite:
        draft.replace(path)
    else:
        try:
            os.link(draft, path)  # Unlike a rename, it fails if the name was taken meanwhile.
        except OSError:  # Or the file system has no hard links.
            _check_target(path, overwrite)
            draft.rename(path)
    with suppress(OSError):  # Windows and some network folders cannot sync a folder.
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def _product_version() -> str:
    try:
        return version("gaugetrack")
    except PackageNotFoundError:
        return ""
