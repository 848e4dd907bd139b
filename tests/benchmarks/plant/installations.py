"""A folder of built plants: the seed once for each database, and a grown copy of it for each size."""

import json
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psycopg

from tests.services.servers import Postgres


@dataclass(frozen=True)
class Installation:
    folder: Path
    postgres: Postgres | None

    @property
    def environment(self):
        url = self.postgres and f"{self.postgres.url.rpartition('/')[0]}/{self.folder.name}"
        return {
            **os.environ,
            "DJANGO_SETTINGS_MODULE": "tests.benchmarks.plant.settings",
            "GAUGETRACK_DATA_DIR": str(self.folder),
            "GAUGETRACK_BACKUP_DIR": "",
            "DATABASE_URL": url or "",
            "REDIS_URL": "",
            "EMAIL_URL": "",
        }

    def run(self, call):
        """The result of a call to a function of `inside`."""
        code = f"import json; from tests.benchmarks.plant import inside; print(json.dumps(inside.{call}))"
        command = [sys.executable, "-m", "gaugetrack", "shell", "--no-imports", "-c", code]
        return json.loads(subprocess.check_output(command, env=self.environment))

    def build(self, call, *, copy_of=None):
        if (self.folder / "built").exists():
            return self
        print(f"Building {self.folder.name}", file=sys.stderr)
        shutil.rmtree(self.folder, ignore_errors=True)
        if copy_of:
            shutil.copytree(copy_of.folder, self.folder, ignore=shutil.ignore_patterns("built"))
        if self.postgres:
            template = copy_of.folder.name if copy_of else "template1"
            with psycopg.connect(self.postgres.url, autocommit=True) as server:
                server.execute(f"DROP DATABASE IF EXISTS {self.folder.name}")
                server.execute(f"CREATE DATABASE {self.folder.name} TEMPLATE {template}")
        self.run(call)
        (self.folder / "built").touch()
        return self


def plants(folder, database, sizes, postgres):
    seed = Installation(folder / f"{database}_seed", postgres).build("seed()")
    return {
        size: Installation(folder / f"{database}_{size}", postgres).build(f"grow_to({size})", copy_of=seed)
        for size in sizes
    }


@contextmanager
def postgres_kept_in(folder):
    """With its stock settings, but for the connections of two servers. Its files move in and out."""
    kept = folder / "postgres"
    with Postgres(durable=True) as server:
        data = server.folder / "data"
        server.kill()
        if kept.exists():
            shutil.rmtree(data)
            shutil.move(kept, data)
        (data / "postgresql.auto.conf").write_text("max_connections = 200\n")
        server.start()
        try:
            yield server
        finally:
            server.kill()
            shutil.move(data, kept)
