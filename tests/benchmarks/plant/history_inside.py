"""The steps of `history` that run inside its installation, each in a process of its own."""

import time
from importlib import import_module
from io import StringIO

from django.conf import settings
from django.core.management import call_command
from django.test import Client

from gaugetrack.accounts.models import User
from gaugetrack.accounts.services import token_issue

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


def _import(*arguments):
    call_command(Command(), *arguments, stdout=StringIO(), stderr=StringIO())
