import shutil

import pytest
from django.core.management import call_command
from django.db import connection

from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.accounts.services import user_add
from gaugetrack.backup import daily
from gaugetrack.database.schema import migrate_to_latest, schema_transaction
from gaugetrack.registry.services import gauge_register


@pytest.fixture(autouse=True)
def own_folders(settings, tmp_path, monkeypatch):
    settings.DATA_DIR = tmp_path / "own"
    monkeypatch.delenv("GAUGETRACK_BACKUP_DIR", raising=False)
    for name in vars(daily.watch):
        monkeypatch.setattr(daily.watch, name, None)


@pytest.fixture
def switch_to(settings, tmp_path, django_db_blocker):
    """Points this process at the one-PC installation of that name, which need not exist yet."""
    if connection.vendor != "sqlite":
        pytest.skip("tests/services/test_backup.py covers PostgreSQL")
    usual = connection.settings_dict["NAME"]

    def switch(name):
        connection.close()
        settings.DATA_DIR = tmp_path / name
        connection.settings_dict["NAME"] = settings.DATA_DIR / "gaugetrack.sqlite3"
        return connection.settings_dict["NAME"]

    with django_db_blocker.unblock():
        yield switch
        connection.close()
        connection.settings_dict["NAME"] = usual


@pytest.fixture
def backup_file(switch_to, empty_installation, tmp_path):
    """Of the installation "source", which stays current."""
    shutil.copytree(empty_installation, switch_to("source").parent)
    with schema_transaction():
        migrate_to_latest()
    user = user_add(actor=COMMAND_LINE, username="ольга", role="admin", password="a long pass phrase")
    gauge_register(actor=user, number="007", designation="25H7")
    call_command("backup", tmp_path / "source.gtbackup")
    return tmp_path / "source.gtbackup"


@pytest.fixture
def release(settings, switch_to):
    """Installs the invented app at its "first" or "second" release."""
    settings.INSTALLED_APPS = [*settings.INSTALLED_APPS, "tests.backup.later"]

    def install(name):
        settings.MIGRATION_MODULES = {"later": f"tests.backup.later.{name}"}

    install("first")
    return install
