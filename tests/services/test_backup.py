"""The demo plant and the awkward rows go from SQLite to PostgreSQL and back, by the real commands."""

import json
import shutil
from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest

from tests.services.servers import Postgres
from tests.support import Server

pytestmark = pytest.mark.services

FILL = (
    "from gaugetrack.runtime.demo.plant import fill_demo_plant; fill_demo_plant();"
    "from tests.backup.contents import add_awkward_rows, attach_files; add_awkward_rows(); attach_files();"
    "from tests.backup.contents import add_studies_and_an_approved_budget as add; add()"
)
READ = "import json; from tests.backup.contents import all_rows; print(json.dumps(all_rows()))"
ADD = "from tests.backup.contents import next_thing_id; print(next_thing_id())"


@pytest.fixture
def run(command_env, run_command, pytestconfig, tmp_path):
    # The tests' helpers alone, so that the product still comes from the image.
    helpers = tmp_path / "helpers"
    shutil.copytree(pytestconfig.rootpath / "tests/backup", helpers / "tests/backup")
    command_env.update(
        DJANGO_SETTINGS_MODULE="tests.backup.later.settings",
        LATER_RELEASE="first",
        PYTHONPATH=str(helpers),
    )

    def succeed(*arguments):
        done = run_command(*arguments)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return succeed


def test_a_plant_moves_to_postgresql_and_back_row_for_row(run, run_command, command_env, tmp_path):
    def shell(code):
        return run("shell", "--no-imports", "-c", code)

    run("migrate")
    shell(FILL)
    token = run("user", "add", "script", "--role", "technician", "--token").split()[-1]
    original = json.loads(shell(READ))
    assert sum(map(bool, original.values())) >= 20
    run("backup", tmp_path / "from-sqlite")

    with Postgres(durable=False) as postgres:
        command_env.update(DATABASE_URL=postgres.url, GAUGETRACK_DATA_DIR=str(tmp_path / "plant"))
        with psycopg.connect(postgres.url) as neighbour:
            neighbour.execute("CREATE TABLE not_ours AS SELECT 1")
        run("sweep")
        run("restore", tmp_path / "from-sqlite")
        assert json.loads(shell(READ)) == original
        run("backup", tmp_path / "from-postgresql")

        with Server(command_env, tmp_path / "log") as server:
            back_up_during_writes(server, token, lambda: run("backup", tmp_path / "busy"))
            assert "is in use" in run_command("restore", tmp_path / "busy", "--replace").stderr

        # Over tables with triggers, and on through a later release's migration.
        command_env["LATER_RELEASE"] = "second"
        run("restore", tmp_path / "busy", "--replace")
        assert shell(ADD) == "5\n"
        with psycopg.connect(postgres.url) as database:
            assert database.execute("SELECT title FROM later_thing WHERE id = 3").fetchall() == [("PLUG",)]
            assert database.execute("SELECT * FROM not_ours").fetchall() == [(1,)]
            gauges, logged = database.execute(
                "SELECT (SELECT count(*) FROM registry_gauge WHERE number LIKE 'BUSY-%'), (SELECT count(*) "
                "FROM audit_auditentry WHERE action = 'gauge.register' AND object_label LIKE 'BUSY-%')"
            ).fetchone()
            assert gauges == logged > 0

    command_env.update(DATABASE_URL="", GAUGETRACK_DATA_DIR=str(tmp_path / "back"), LATER_RELEASE="first")
    run("restore", tmp_path / "from-postgresql")
    assert json.loads(shell(READ)) == original
    assert shell(ADD) == "5\n"


def back_up_during_writes(server, token, back_up):
    with ThreadPoolExecutor(1) as pool:
        backup, serial = pool.submit(back_up), 0
        while not backup.done():
            serial += 1
            assert server.api("gauges/", token, {"number": f"BUSY-{serial}", "designation": "25H7"})[0] == 201
        backup.result()
