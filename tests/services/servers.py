"""PostgreSQL and Redis servers of the tests' own, on spare loopback ports."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from tests.support import missing, spare_port


def _postgres_tool(name):
    found = [*sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), reverse=True), shutil.which(name)]
    return found[0] or missing("PostgreSQL's server programs are not installed")


class Postgres:
    def __init__(self, *, durable=True):
        self.port = spare_port()
        self.url = f"postgres://postgres@127.0.0.1:{self.port}/postgres"
        self._durable = durable
        # PostgreSQL refuses to run as root.
        self._user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None

    def __enter__(self):
        initdb = _postgres_tool("initdb")
        self.folder = Path(tempfile.mkdtemp(prefix="gaugetrack-postgres-"))
        if self._user:
            shutil.chown(self.folder, self._user)
        self._run(
            initdb,
            "-D",
            "data",
            "-U",
            "postgres",
            "-A",
            "trust",
            "-E",
            "UTF8",
            "--locale=C.UTF-8",
            "--no-sync",
        )
        self.start()
        return self

    def __exit__(self, *exception):
        self.kill()
        shutil.rmtree(self.folder)

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k {self.folder}" + ("" if self._durable else " -c fsync=off")
        self._run(_postgres_tool("pg_ctl"), "start", "-D", "data", "-w", "-l", "log", "-o", options)

    def kill(self):
        if (self.folder / "data/postmaster.pid").exists():
            self._run(_postgres_tool("pg_ctl"), "stop", "-D", "data", "-w", "-m", "immediate")

    def _run(self, *command):
        subprocess.run(command, cwd=self.folder, user=self._user, check=True, stdout=subprocess.DEVNULL)
