"""An imitation of Compose: its commands run as processes, on loopback ports, with folders for volumes."""

import os
import re
import shutil
import subprocess

import psycopg
import yaml

from tests.services.installing import ROOT
from tests.services.servers import Postgres
from tests.support import Server, missing, spare_port, wait_until

COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text(encoding="utf-8"))
VARIABLE = re.compile(r"\$\{(\w+):([-?+])([^}]*)\}")


def filled(text, dotenv):
    """The Compose specification's interpolation, in which an empty variable counts as unset."""

    def value(match):
        name, rule, word = match.groups()
        given = dotenv.get(name, "")
        assert given or rule != "?", f"{name}: {word}"
        return (given and word) if rule == "+" else (given or word)

    return VARIABLE.sub(value, text)


def mounts_of(service, dotenv):
    """A volume's name or a path of the host, by its place in the container."""
    mounts = {}
    for mount in COMPOSE["services"][service].get("volumes", []):
        is_short = isinstance(mount, str)
        source, target = mount.rsplit(":", 1) if is_short else (mount["source"], mount["target"])
        mounts[target] = filled(source, dotenv)
    return mounts


def environment_of(service, dotenv, volumes):
    """A mounted path is replaced by what is mounted there. Named volumes are folders in `volumes`."""
    mounts = {target: str(volumes / source) for target, source in mounts_of(service, dotenv).items()}
    own = COMPOSE["services"][service].get("environment", {})
    values = {name: filled(value, dotenv) for name, value in own.items()}
    return {name: mounts.get(value, value) for name, value in values.items()}


class Plant:
    """The environment of `python` stands for the image, and `dotenv` for the .env file."""

    def __init__(self, python, folder, dotenv):
        if not shutil.which("redis-server"):
            missing("Redis is not installed")
        self.folder, self._dotenv, self.processes = folder, dotenv, {}
        self._programs = python.parent
        self.postgres = Postgres(durable=False)
        self.web = Server(None, None)
        redis_port = spare_port()
        self._addresses = {
            "database:5432": f"127.0.0.1:{self.postgres.port}",
            "redis:6379": f"127.0.0.1:{redis_port}",
            "0.0.0.0": "127.0.0.1",
            "5432": str(self.postgres.port),
            "6379": str(redis_port),
            "8000": str(self.web.port),
        }

    def __enter__(self):
        self.postgres.__enter__()
        try:
            # What the PostgreSQL image does with its environment.
            made = COMPOSE["services"]["database"]["environment"]
            with psycopg.connect(self.postgres.url, autocommit=True) as connection:
                connection.execute(f"CREATE ROLE {made['POSTGRES_USER']} LOGIN")
                connection.execute(f"CREATE DATABASE {made['POSTGRES_DB']} OWNER {made['POSTGRES_USER']}")
            self.start("redis")
            self.wait_until_healthy("database", "redis")
            # All at once on an empty database, as Compose starts them.
            self.start("web", "worker", "beat")
            self.wait_until_healthy("web", "worker", "beat")
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception):
        self.kill(*self.processes)
        self.postgres.__exit__()

    def start(self, *services):
        for service in services:
            command = COMPOSE["services"][service]["command"]
            bind = ["--bind", "127.0.0.1"] if service == "redis" else []
            with (self.folder / f"{service}.log").open("ab") as log:
                self.processes[service] = self.spawn(service, [*command, *bind], stdout=log, stderr=log)

    def kill(self, *services):
        for service in services:
            self.processes[service].kill()
            self.processes[service].wait()

    def spawn(self, service, command, **streams):
        """Like `docker compose exec`."""
        own = environment_of(service, self._dotenv, self.folder)
        environment = {
            "PATH": os.pathsep.join([str(self._programs), os.environ["PATH"]]),
            **{name: self._local(value) for name, value in own.items()},
        }
        return subprocess.Popen(list(map(self._local, command)), env=environment, cwd=self.folder, **streams)

    def run(self, service, *command):
        """The exit status and the output."""
        process = self.spawn(service, command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        output = process.communicate(timeout=120)[0]
        return process.returncode, output

    def gaugetrack(self, *arguments):
        """The output of a command on the server, which must succeed."""
        status, output = self.run("web", "gaugetrack", *arguments)
        assert status == 0, output
        return output

    def is_healthy(self, service):
        return self.run(service, *COMPOSE["services"][service]["healthcheck"]["test"][1:])[0] == 0

    def wait_until_healthy(self, *services):
        def has_come_up(service):
            if service in self.processes:
                assert self.processes[service].poll() is None, self.log(service)
            return self.is_healthy(service)

        for service in services:
            wait_until(lambda name=service: has_come_up(name), seconds=180, what=service)

    def log(self, service):
        return (self.folder / f"{service}.log").read_text(encoding="utf-8")

    def sql(self, query, *arguments):
        url = self._local(environment_of("web", self._dotenv, self.folder)["DATABASE_URL"])
        with psycopg.connect(url, autocommit=True) as connection:
            cursor = connection.execute(query, arguments)
            return cursor.fetchall() if cursor.description else None

    def _local(self, text):
        if "://" in text:
            return re.sub(r"database:5432|redis:6379", lambda address: self._addresses[address[0]], text)
        return self._addresses.get(text, text)
