"""PostgreSQL and PgBouncer servers of the tests' own, on spare loopback ports."""

import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

from tests.support import missing, spare_port, wait_until

# Neither will run as root.
_SERVER_USER = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None


def _postgres_tool(name):
    found = [*sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), reverse=True), shutil.which(name)]
    return found[0] or missing("PostgreSQL's server programs are not installed")


class Postgres:
    def __init__(self, *, durable=True):
        self.port = spare_port()
        self.url = f"postgres://postgres@127.0.0.1:{self.port}/postgres"
        self._durable = durable

    def __enter__(self):
        initdb = _postgres_tool("initdb")
        self.folder = Path(tempfile.mkdtemp(prefix="gaugetrack-postgres-"))
        if _SERVER_USER:
            shutil.chown(self.folder, _SERVER_USER)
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
        subprocess.run(command, cwd=self.folder, user=_SERVER_USER, check=True, stdout=subprocess.DEVNULL)


class PgBouncer:
    """In front of `postgres`. Its databases `session`, `transaction` and `statement` pool in those modes."""

    def __init__(self, postgres, database, role, **options):
        self.port = spare_port()
        self._postgres, self._database, self._role, self._options = postgres, database, role, options

    def url(self, mode):
        return f"postgres://{self._role}@127.0.0.1:{self.port}/{mode}"

    def __enter__(self):
        program = shutil.which("pgbouncer") or shutil.which("/usr/sbin/pgbouncer")
        if not program:
            missing("PgBouncer is not installed")
        target = f"host=127.0.0.1 port={self._postgres.port} dbname={self._database} user={self._role}"
        own = {
            "listen_addr": "127.0.0.1",
            "listen_port": self.port,
            "unix_socket_dir": "",
            "auth_type": "any",
        }
        lines = [
            "[databases]",
            *(f"{mode} = {target} pool_mode={mode}" for mode in ("session", "transaction", "statement")),
            "[pgbouncer]",
            *(f"{name} = {value}" for name, value in {**own, **self._options}.items()),
        ]
        file = self._postgres.folder / f"pgbouncer-{self.port}.ini"
        file.write_text("\n".join(lines) + "\n")
        self._process = subprocess.Popen([program, "--quiet", file], user=_SERVER_USER)
        wait_until(self._listens, what="PgBouncer")
        return self

    def __exit__(self, *exception):
        self._process.kill()
        self._process.wait()

    def _listens(self):
        assert self._process.poll() is None
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0
