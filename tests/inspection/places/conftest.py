import pytest

from gaugetrack.directory.services import shop_named
from inspection.lifecycle.services import gauge_issue


@pytest.fixture
def storekeeper(user_with_role):
    return user_with_role("storekeeper")


@pytest.fixture
def fit(add_gauge, inspect):
    def add(number, shop=""):
        gauge = add_gauge(number=number, location=shop_named(shop))
        inspect(gauge)
        return gauge

    return add


@pytest.fixture
def issue(storekeeper):
    return lambda gauge, holder="Иванов И.И.", **more: gauge_issue(
        actor=storekeeper, gauge=gauge, holder=holder, **more
    )
