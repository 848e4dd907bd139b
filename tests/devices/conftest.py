import pytest

from devices.ports import shared_names


@pytest.fixture(autouse=True)
def _no_twins_remembered():
    yield
    shared_names.clear()
