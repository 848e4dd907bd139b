import pytest

from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.accounts.services import user_add


@pytest.fixture
def password():
    return "калибр-пробка 25"


@pytest.fixture
def add_user(db, password):
    def add(username, role="technician", password=password, **details):
        return user_add(actor=COMMAND_LINE, username=username, role=role, password=password, **details)

    return add


@pytest.fixture
def admin(add_user):
    return add_user("chief", "admin")
