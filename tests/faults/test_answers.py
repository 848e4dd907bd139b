"""What a request is told about a fault, on any platform."""

import errno
import sqlite3
from contextlib import closing

import psycopg
import pytest
from django.db import Error, OperationalError, connection

from gaugetrack.registry.models import Gauge
from gaugetrack.web.faults import StorageFault, storage_fault


@pytest.mark.parametrize(
    ("cause", "fault"),
    [
        (psycopg.OperationalError("connection refused"), StorageFault.UNAVAILABLE),
        (psycopg.errors.AdminShutdown(), StorageFault.UNAVAILABLE),
        (psycopg.errors.TooManyConnections(), StorageFault.UNAVAILABLE),
        (psycopg.errors.DiskFull(), StorageFault.FULL),
        (psycopg.errors.LockNotAvailable(), StorageFault.BUSY),
        (psycopg.errors.DeadlockDetected(), None),
    ],
)
def test_postgres_faults_are_told_from_bugs(cause, fault):
    error = OperationalError()
    error.__cause__ = cause
    assert storage_fault(error) == fault


def test_a_wrong_query_is_no_fault(db):
    with pytest.raises(Error) as caught, connection.cursor() as cursor:
        cursor.execute("SELECT * FROM no_such_table")
    assert storage_fault(caught.value) is None


@pytest.mark.sqlite_only
def test_sqlite_locked_by_another_program_is_busy(transactional_db, api_as):
    api = api_as("technician")
    api.raise_request_exception = False
    with closing(sqlite3.connect(connection.settings_dict["NAME"])) as other:
        other.execute("BEGIN IMMEDIATE")
        connection.connection.execute("PRAGMA busy_timeout=1")
        response = api.post("/api/v1/gauges/", {"number": "P-1", "designation": "25H7"})
    connection.close()
    assert (response.status_code, response["Retry-After"]) == (503, "5")
    assert response.json() == {
        "detail": "The database is busy with other work. Nothing was saved. Try again in a moment.",
        "code": "database_busy",
    }


def test_a_fault_after_the_commit_does_not_say_that_nothing_was_saved(transactional_db, api_as, monkeypatch):
    def no_space(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("gaugetrack.registry.api.GaugeSerializer.to_representation", no_space)
    api = api_as("technician")
    api.raise_request_exception = False
    response = api.post("/api/v1/gauges/", {"number": "P-1", "designation": "25H7"})
    assert Gauge.objects.exists()
    assert response.status_code == 503
    assert response.json()["detail"].endswith(
        "Check whether your last change was saved before you repeat it."
    )


def test_a_part_of_a_page_is_told_the_cause_as_json(client_as, monkeypatch):
    def no_space(*arguments, **options):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("devices.web.views.get_object_or_404", no_space)
    client = client_as("viewer")
    client.raise_request_exception = False
    response = client.get("/instruments/1/live/", headers={"HX-Request": "true"})
    assert response.status_code == 503
    assert response.json()["detail"].startswith("The server’s disk is full.")
