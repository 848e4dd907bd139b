"""The backup file: a ZIP of one JSON Lines member per table, and a manifest that vouches for them."""

import hashlib
import io
import json
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import IO, Any

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

FORMAT = 1

Rows = Sequence[Sequence[Any]]

# The first member. Its name stands at a fixed place, so even a file cut short is known for a backup.
_MARK = "gaugetrack-backup"
_MARK_OFFSET = 30
_MANIFEST = "manifest.json"
_BATCH_BYTES = 1 << 20
_to_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


@dataclass(frozen=True)
class TableEntry:
    columns: list[str]
    rows: int
    sha256: str
    last_id: int | None  # The highest ever given out, which a deleted row may have had.


@dataclass(frozen=True)
class Manifest:
    product_version: str
    created_at: str
    time_zone: str
    database: str
    migrations: list[tuple[str, str]]
    tables: dict[str, TableEntry] = field(default_factory=dict)
    format: int = FORMAT

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())


class ArchiveWriter:
    def __init__(self, archive: zipfile.ZipFile, manifest: Manifest) -> None:
        self._archive, self._manifest = archive, manifest

    def add_table(self, name: str, columns: list[str], batches: Iterable[Rows], last_id: int | None) -> None:
        digest, count = hashlib.sha256(), 0
        with self._archive.open(_member(name), "w", force_zip64=True) as member:
            for rows in batches:
                lines = "".join([f"{_to_json(row)}\n" for row in rows]).encode()
                member.write(lines)
                digest.update(lines)
                count += len(rows)
        self._manifest.tables[name] = TableEntry(columns, count, digest.hexdigest(), last_id)


@contextmanager
def writing_archive(file: IO[bytes], manifest: Manifest) -> Iterator[ArchiveWriter]:
    """Each table added is entered in `manifest`."""
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(_MARK, "")
        yield ArchiveWriter(archive, manifest)
        archive.writestr(_MANIFEST, json.dumps(asdict(manifest), indent=1))


class Archive:
    """A backup whose every member has been checked against its manifest."""

    def __init__(self, file: IO[bytes], name: str) -> None:
        self.name = name
        file.seek(0)
        if file.read(_MARK_OFFSET + len(_MARK))[_MARK_OFFSET:] != _MARK.encode():
            raise Refusal(Phrase("%(file)s is not a GaugeTrack backup.", file=name))
        with self._reading():
            self._zip = zipfile.ZipFile(file)
            self.manifest = self._read_manifest()
            for table, entry in self.manifest.tables.items():
                self._verify(table, entry)

    def batches(self, table: str) -> Iterator[Rows]:
        with self._reading(), io.BufferedReader(self._zip.open(_member(table))) as member:  # type: ignore[type-var]
            while lines := member.readlines(_BATCH_BYTES):
                yield json.loads(b"[%b]" % b",".join(lines))

    def newer(self) -> Refusal:
        message = Phrase(
            "%(file)s was made by a newer release of GaugeTrack. Upgrade this installation first.",
            file=self.name,
        )
        return Refusal(message)

    def damaged(self) -> Refusal:
        return Refusal(Phrase("%(file)s is damaged or incomplete. Use another backup.", file=self.name))

    def _read_manifest(self) -> Manifest:
        stored = json.loads(self._zip.read(_MANIFEST))
        if stored["format"] > FORMAT:
            raise self.newer()
        tables = {name: TableEntry(**entry) for name, entry in stored["tables"].items()}
        migrations = [(str(app), str(name)) for app, name in stored["migrations"]]
        return Manifest(**{**stored, "tables": tables, "migrations": migrations})

    def _verify(self, table: str, entry: TableEntry) -> None:
        digest, count = hashlib.sha256(), 0
        with self._zip.open(_member(table)) as member:
            while block := member.read(_BATCH_BYTES):
                digest.update(block)
                count += block.count(b"\n")
        if (digest.hexdigest(), count) != (entry.sha256, entry.rows):
            raise self.damaged()

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (Refusal, MemoryError):
            raise
        except Exception as error:  # A changed byte can raise nearly anything in zipfile, zlib or json.
            raise self.damaged() from error


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    with ExitStack() as opened:
        try:
            archive = Archive(opened.enter_context(path.open("rb")), str(path))
        except OSError as error:
            raise unreadable(path, error) from error
        yield archive


def unreadable(path: Path, error: OSError) -> Refusal:
    cause = error.strerror or str(error)
    return Refusal(Phrase("The backup %(file)s cannot be read: %(cause)s.", file=str(path), cause=cause))


def _member(table: str) -> str:
    return f"tables/{table}.jsonl"
