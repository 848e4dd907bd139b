"""Readings on disk, from the moment they are taken until the server has them."""

import json
import logging
import sqlite3
import threading
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Self
from uuid import uuid4

from filelock import FileLock, Timeout

from devices.station.files import append_json_line
from devices.station.messages import Json
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

logger = logging.getLogger(__name__)

_SCHEMA = """
    PRAGMA locking_mode=EXCLUSIVE;
    PRAGMA journal_mode=WAL;
    PRAGMA synchronous=FULL;
    CREATE TABLE IF NOT EXISTS waiting (sequence INTEGER PRIMARY KEY, reading TEXT NOT NULL);
"""


class Spool:
    """A queue in an SQLite file, each addition synced to disk.

    A reading is known by its `run` and `sequence`. The run is new each time the spool is opened, so that
    no deleted, copied or restored folder can give a new reading the identity of an old one.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.run = str(uuid4())
        self.refused_path = folder / "refused.jsonl"
        self._path = folder / "spool.sqlite3"
        self._lock = threading.Lock()
        self._unwritten: list[Json] = []  # Only while the disk refuses them.
        self._last = self._delivered = 0

    def __enter__(self) -> Self:
        with ExitStack() as resources:
            try:
                self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                resources.enter_context(FileLock(self.folder / "lock", timeout=0, thread_local=False))
                self._open()
            except Timeout:
                message = Phrase(
                    "GaugeTrack is already reading instruments with the folder %(folder)s. Stop it first.",
                    folder=str(self.folder),
                )
                raise Refusal(message) from None
            except (OSError, sqlite3.Error) as error:
                message = Phrase(
                    "The folder %(folder)s cannot be used: %(cause)s",
                    folder=str(self.folder),
                    cause=str(error),
                )
                raise Refusal(message) from error
            resources.callback(self._file.close)
            self._resources = resources.pop_all()
        return self

    def __exit__(self, *exception: object) -> None:
        with self._lock, self._resources:
            self._write()
            for reading in self._unwritten:
                logger.error("This reading reached neither the disk nor the server: %s", json.dumps(reading))

    def append(self, reading: Json) -> None:
        with self._lock:
            self._last += 1
            self._unwritten.append({**reading, "run": self.run, "sequence": self._last})
            if (error := self._write()) and len(self._unwritten) == 1:
                logger.error("Readings are held in memory: %s cannot be written (%s).", self._path, error)

    def waiting(self, limit: int) -> list[Json]:
        """Oldest first."""
        with self._lock:
            self._write()
            query = "SELECT reading FROM waiting WHERE sequence > ? ORDER BY sequence LIMIT ?"
            stored = [json.loads(text) for (text,) in self._file.execute(query, (self._delivered, limit))]
            return [*stored, *self._unwritten][:limit]

    def remove_through(self, sequence: int) -> None:
        with self._lock:
            self._delivered = sequence
            self._unwritten = [reading for reading in self._unwritten if reading["sequence"] > sequence]
            # What cannot be deleted is sent again by the next run, and the server knows it for a repeat.
            with suppress(sqlite3.Error), self._file:
                self._file.execute("DELETE FROM waiting WHERE sequence <= ?", (sequence,))

    def set_aside(self, reading: Json, reason: str) -> None:
        """Keep a reading that the server will never take."""
        logger.error("A reading was refused. %s See %s: %s", reason, self.refused_path, json.dumps(reading))
        with suppress(OSError):  # The log has it.
            append_json_line(self.refused_path, {**reading, "reason": reason})

    def _write(self) -> sqlite3.Error | None:
        if not self._unwritten:
            return None
        rows = [(reading["sequence"], json.dumps(reading)) for reading in self._unwritten]
        try:
            with self._file:
                self._file.executemany("INSERT OR REPLACE INTO waiting VALUES (?, ?)", rows)
        except sqlite3.Error as error:
            return error
        self._unwritten.clear()
        return None

    def _open(self) -> None:
        try:
            self._connect()
        except sqlite3.OperationalError:
            raise  # A full disk or a lack of permission, which is no damage.
        except (sqlite3.DatabaseError, ValueError):
            kept = self.folder / f"damaged-{self.run}"
            kept.mkdir()
            for part in list(self.folder.glob(f"{self._path.name}*")):
                part.rename(kept / part.name)
            logger.error("The spool was damaged. It is kept in %s, and a new one is started.", kept)
            self._connect()

    def _connect(self) -> None:
        self._file = sqlite3.connect(self._path, check_same_thread=False)
        try:
            self._file.executescript(_SCHEMA)
            # Reading it all finds damage now, rather than at the head of the queue.
            for (text,) in self._file.execute("SELECT reading FROM waiting ORDER BY sequence"):
                self._last = json.loads(text)["sequence"]
        except BaseException:
            self._file.close()
            raise
