import pytest

from inspection.lifecycle.services import gauge_issue


@pytest.fixture
def storekeeper(user_with_role):
    return user_with_role("storekeeper")


@pytest.fixture
def fit(add_gauge, inspect):
    """A 25H7 plug in store, or its one `side`. GO starts to wear at 25.001 and is worn below 24.997."""

    def add(number, side=None, go="25.003", on=None, **fields):
        gauge = add_gauge(number=number, elements=[side] if side else [], **fields)
        inspect(gauge, go=None if side == "NOGO" else go, nogo=None if side == "GO" else "25.021", on=on)
        return gauge

    return add


@pytest.fixture
def nearly_worn(fit, inspect, storekeeper):
    """It used 95 % of its allowance in half a year."""

    def add(number="OLD", side=None, holder="Turner"):
        gauge = fit(number, side, go="25.001", on="2026-03-02")
        if holder:
            gauge_issue(actor=storekeeper, gauge=gauge, holder=holder, shop="Lathes", job="Hub 7")
        inspect(gauge, go="24.9972", nogo=None if side else "25.021")
        assert gauge.advice == "replace"
        return gauge

    return add
