"""Time and memory of `backup` and `restore`: the demo plant, its records copied up to a given number.

python -m tests.benchmarks.bench_backup [RECORDS]
"""

import os
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

FILL = "from gaugetrack.runtime.demo.plant import fill_demo_plant; fill_demo_plant()"


def run(folder, *arguments):
    environment = {**os.environ, "GAUGETRACK_DATA_DIR": str(folder), "DATABASE_URL": ""}
    started = time.monotonic()
    process = subprocess.Popen([sys.executable, "-m", "gaugetrack", *map(str, arguments)], env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    busy = usage.ru_utime + usage.ru_stime
    return f"{time.monotonic() - started:.0f} s ({busy:.0f} s of processor), {usage.ru_maxrss // 1024} MB"


def multiply(database, table, rows):
    """Optional columns under a unique index are emptied."""
    indexes = [
        name for _, name, is_unique, *_ in database.execute(f"PRAGMA index_list({table})") if is_unique
    ]
    unique = {column for index in indexes for *_, column in database.execute(f"PRAGMA index_info({index})")}
    values = [
        "NULL" if is_key or (name in unique and not required) else f'"{name}"'
        for _, name, _, required, _, is_key in database.execute(f"PRAGMA table_info({table})")
    ]
    while (count := database.execute(f"SELECT count(*) FROM {table}").fetchone()[0]) < rows:
        database.execute(f"INSERT INTO {table} SELECT {', '.join(values)} FROM {table} LIMIT {rows - count}")


def main(records):
    with tempfile.TemporaryDirectory() as scratch:
        source, target, file = (Path(scratch, name) for name in ("source", "target", "backup"))
        run(source, "migrate", "--verbosity=0")
        run(source, "shell", "--no-imports", "-c", FILL)
        with closing(sqlite3.connect(source / "gaugetrack.sqlite3")) as database, database:
            database.execute("PRAGMA journal_mode=OFF")
            for table in ("records_inspection", "audit_auditentry"):
                multiply(database, table, records)
        print(f"database: {(source / 'gaugetrack.sqlite3').stat().st_size >> 20} MB", flush=True)
        print(f"backup: {run(source, 'backup', file)}, a file of {file.stat().st_size >> 20} MB", flush=True)
        print(f"restore: {run(target, 'restore', file)}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1_000_000)
