"""The steps of `history` that run inside its installation, each in a process of its own."""

import time
from contextlib import closing
from http.client import HTTPConnection
from importlib import import_module
from io import StringIO
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.test import Client
from django.utils.crypto import get_random_string

from gaugetrack.accounts.models import User
from gaugetrack.accounts.services import token_issue
from inspection.exchange.models import ImportJob, State

Command = import_module("inspection.exchange.management.commands.import").Command


def make_ready(register):
    _import("gauges", register)
    manager, browser = User.objects.create(username="manager", role="manager"), Client()
    browser.force_login(manager)
    return {
        "token": token_issue(actor=manager, user=manager, name="Benchmark")[1],
        "cookie": f"{settings.SESSION_COOKIE_NAME}={browser.session.session_key}",
        "gauges": [],
        "sweep": None,
    }


def timed_import(file):
    """Seconds to read, check and save it, without the start of the process."""
    started = time.perf_counter()
    _import("readings", file)
    return time.perf_counter() - started


def import_by_page(file, port, cookie):
    """The server does the work, beside its requests. The file stands as if uploaded and previewed."""
    job = ImportJob.objects.create(
        user=User.objects.get(),
        language="en",
        kind="readings",
        content=Path(file).read_bytes(),
        state=State.CHECKED,
    )
    secret = get_random_string(32)
    headers = {
        "Cookie": f"{cookie}; {settings.CSRF_COOKIE_NAME}={secret}",
        "X-CSRFToken": secret,
        "Content-Type": "application/x-www-form-urlencoded",
    }
    with closing(HTTPConnection("127.0.0.1", port)) as connection:
        connection.request("POST", job.get_absolute_url(), "action=save", headers)
        assert connection.getresponse().status == 302
    row = ImportJob.objects.defer("content").filter(pk=job.pk)
    while (job := row.get()).is_busy:
        time.sleep(0.5)
    assert job.state == State.DONE, job.report
    return job.saved


def _import(*arguments):
    call_command(Command(), *arguments, stdout=StringIO(), stderr=StringIO())
