import os
import subprocess
import sys

import pytest
from hypothesis import settings as hypothesis_settings
from rest_framework.test import APIClient

from gaugetrack.accounts.models import User

hypothesis_settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis_settings.load_profile("seeded")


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


@pytest.fixture
def command_env(tmp_path):
    """The environment of a fresh one-PC installation in `tmp_path / "data"`."""
    return {
        **os.environ,
        "GAUGETRACK_DATA_DIR": str(tmp_path / "data"),
        "DATABASE_URL": "",
        "DJANGO_SETTINGS_MODULE": "gaugetrack.settings",
    }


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
