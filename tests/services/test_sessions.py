"""GaugeTrack as an ordinary role of a PostgreSQL that others use too, directly and through PgBouncer."""

from contextlib import ExitStack

import psycopg
import pytest

from tests.services.servers import PgBouncer, Postgres

pytestmark = pytest.mark.services


@pytest.fixture(scope="module")
def postgres():
    with Postgres(durable=False) as server:
        with psycopg.connect(server.url, autocommit=True) as connection:
            connection.execute("CREATE ROLE gaugetrack LOGIN")
            connection.execute("CREATE ROLE reports LOGIN")
            connection.execute("CREATE DATABASE plant OWNER gaugetrack")
        yield server


def url(postgres, role, database="plant"):
    return f"postgres://{role}@127.0.0.1:{postgres.port}/{database}"


@pytest.mark.parametrize(
    ("mode", "in_turn", "command"),
    [
        ("transaction", 0, ["sweep"]),
        ("transaction", 1, ["backup", "saved"]),
        ("statement", 0, ["migrate"]),
    ],
)
def test_a_pooler_that_shares_sessions_is_refused_by_name_and_keeps_no_lock(
    postgres, command_env, run_command, mode, in_turn, command
):
    with PgBouncer(postgres, "plant", "gaugetrack", server_round_robin=in_turn) as pooler:
        if in_turn:
            with psycopg.connect(pooler.url(mode)) as one, psycopg.connect(pooler.url(mode)) as other:
                assert len({each.execute("SELECT pg_backend_pid()").fetchone() for each in (one, other)}) == 2
        command_env["DATABASE_URL"] = pooler.url(mode)
        done = run_command(*command)
        assert done.returncode == 1
        assert "PgBouncer" in done.stderr
        assert "Traceback" not in done.stderr
        with psycopg.connect(postgres.url) as database:
            assert database.execute("SELECT 1 FROM pg_locks WHERE locktype = 'advisory'").fetchall() == []


def test_session_mode_works_and_a_restore_still_sees_the_poolers_clients(postgres, command_env, run_command):
    with PgBouncer(postgres, "plant", "gaugetrack") as pooler:
        command_env["DATABASE_URL"] = pooler.url("session")
        assert "Alerts raised" in run_command("sweep").stderr
        assert run_command("backup", "saved").returncode == 0
        with psycopg.connect(pooler.url("session"), application_name="MES", autocommit=True) as client:
            client.execute("SELECT 1")
            assert "program MES, address 127.0.0.1" in run_command("restore", "saved", "--replace").stderr
        assert "Restored" in run_command("restore", "saved", "--replace").stderr


def test_a_restore_is_refused_while_any_role_is_connected_and_names_it(postgres, command_env, run_command):
    command_env["DATABASE_URL"] = url(postgres, "gaugetrack")
    assert run_command("backup", "saved").returncode == 0
    with ExitStack() as connected:
        connected.enter_context(
            psycopg.connect(url(postgres, "gaugetrack", "postgres"), application_name="Far")
        )
        reports = connected.enter_context(psycopg.connect(url(postgres, "reports"), application_name="Excel"))
        connected.enter_context(psycopg.connect(url(postgres, "postgres")))
        done = run_command("restore", "saved", "--replace")
        assert done.returncode == 1
        assert done.stderr.splitlines()[2:] == [
            f"  role reports, program Excel, address ?, PostgreSQL process {reports.info.backend_pid}"
        ]
        assert "role postgres, program ?" in done.stderr.splitlines()[1]
