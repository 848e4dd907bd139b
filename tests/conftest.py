import gc
import itertools
import os
import shutil
import subprocess
import sys
from datetime import UTC, date, datetime
from decimal import Decimal
from unittest import mock

import pytest
from django.db.backends.base.operations import BaseDatabaseOperations
from django.utils import translation
from hypothesis import settings as hypothesis_settings
from rest_framework.test import APIClient

from gaugetrack.accounts.models import User
from gaugetrack.cli import OBJECTS_BETWEEN_COLLECTIONS
from gaugetrack.database.guards import guards_lifted
from gaugetrack.registry.services import gauge_register
from inspection.judging.readings import Reading
from inspection.records.entry import Entry
from inspection.records.services import inspection_record
from tests.services.installing import install_as_the_dockerfile_does

gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _flush_past_the_guards():
    """Django empties every table after a transactional test, which the product's database refuses."""
    with pytest.MonkeyPatch.context() as patch:
        flush = guards_lifted()(BaseDatabaseOperations.execute_sql_flush)
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", flush)
        yield


@pytest.fixture
def user_with_role(db):
    def get(role):
        return User.objects.get_or_create(username=role, defaults={"role": role})[0]

    return get


@pytest.fixture
def technician(user_with_role):
    return user_with_role("technician")


@pytest.fixture
def manager(user_with_role):
    return user_with_role("manager")


@pytest.fixture
def client_as(client, user_with_role):
    def sign_in(role):
        client.force_login(user_with_role(role))
        return client

    return sign_in


@pytest.fixture
def api_as(user_with_role):
    def sign_in(role):
        api = APIClient()
        api.force_authenticate(user_with_role(role))
        return api

    return sign_in


@pytest.fixture(scope="session")
def image_python(tmp_path_factory):
    return install_as_the_dockerfile_does(tmp_path_factory.mktemp("image"))


def _environment_for(data_dir):
    return {
        **os.environ,
        "GAUGETRACK_DATA_DIR": str(data_dir),
        "DATABASE_URL": "",
        "DJANGO_SETTINGS_MODULE": "gaugetrack.settings",
    }


@pytest.fixture
def command_env(tmp_path):
    """The environment of a fresh one-PC installation in `tmp_path / "data"`."""
    return _environment_for(tmp_path / "data")


@pytest.fixture(scope="session")
def empty_installation(tmp_path_factory):
    """A data folder to copy, since making the tables takes seconds."""
    folder = tmp_path_factory.mktemp("empty") / "data"
    subprocess.run(
        [sys.executable, "-m", "gaugetrack", "migrate"], env=_environment_for(folder), check=True, timeout=120
    )
    return folder


@pytest.fixture
def with_tables(empty_installation, tmp_path):
    """The installation of `command_env` already has its tables."""
    shutil.copytree(empty_installation, tmp_path / "data")


@pytest.fixture
def run_command(command_env):
    """Run `gaugetrack ...` in its own process, as a user would."""

    def run(*arguments, stdin=b""):
        done = subprocess.run(
            [sys.executable, "-m", "gaugetrack", *map(str, arguments)],
            input=stdin.encode() if isinstance(stdin, str) else stdin,
            capture_output=True,
            env=command_env,
            timeout=120,
            check=False,
        )
        return subprocess.CompletedProcess(
            done.args, done.returncode, done.stdout.decode(), done.stderr.decode()
        )

    return run


@pytest.fixture
def today(time_machine):
    """Noon of 2 September 2026 in the laboratory."""
    time_machine.move_to(datetime(2026, 9, 2, 9, tzinfo=UTC))
    return date(2026, 9, 2)


@pytest.fixture
def add_gauge(technician):
    numbers = (f"G-{serial}" for serial in itertools.count(1))

    def add(designation="25H7", **fields):
        return gauge_register(
            actor=technician, designation=designation, **{"number": next(numbers), **fields}
        )

    return add


@pytest.fixture
def plug(add_gauge):
    """25H7: GO is new from 25.001 to 25.005 and worn below 24.997; NOGO is new from 25.019 to 25.023."""
    return add_gauge(number="P-1")


@pytest.fixture
def inspect(technician, today):
    """Record GO and NOGO of a plain gauge, and reload the gauge."""

    def record(gauge, go="25.003", nogo="25.021", *, on=None, kind="periodic", damage="", **options):
        values = {"GO": go, "NOGO": nogo}
        readings = [Reading(code, "size", Decimal(value)) for code, value in values.items() if value]
        entry = Entry(readings, date.fromisoformat(on) if on else None, kind, damage)
        recorded = inspection_record(**{"actor": technician, **options}, gauge=gauge, entry=entry)
        gauge.refresh_from_db()
        return recorded.record

    return record


@pytest.fixture(autouse=True)
def _same_environment_afterwards():
    """Commands set variables, which the servers of later tests would inherit."""
    with mock.patch.dict(os.environ):
        yield


@pytest.fixture(autouse=True)
def _english_afterwards():
    """A request leaves its language active in the thread."""
    yield
    translation.deactivate()


def pytest_collection_modifyitems(config, items):
    """A run on PostgreSQL leaves out the tests that never touch the test database."""
    if os.environ["DATABASE_URL"]:
        needing = {"db", "transactional_db", "django_db"}
        kept = {
            item: None
            for item in items
            if needing & {*item.fixturenames, *item.keywords} and "sqlite_only" not in item.keywords
        }
        config.hook.pytest_deselected(items=[item for item in items if item not in kept])
        items[:] = kept
