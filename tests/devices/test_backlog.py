"""The wait after opening a port, on a made-up clock."""

from types import SimpleNamespace

import pytest

from devices.backlog import outwait_backlog

FRAME = 13
CHARACTER_SECONDS = 10 / 9600


@pytest.fixture
def outwait(monkeypatch):
    """Takes the milliseconds at which frames come. Says when the wait ended, and whether in quiet."""

    def run(arrivals, *, size=FRAME):
        clock, arrivals = SimpleNamespace(ms=0), set(arrivals)
        monkeypatch.setattr("devices.backlog.time", SimpleNamespace(monotonic=lambda: clock.ms / 1000))

        def discard():
            clock.ms += 10
            return size if clock.ms in arrivals else 0

        quiet = outwait_backlog(discard, CHARACTER_SECONDS, lambda: False)
        return clock.ms, quiet

    return run


@pytest.mark.parametrize("arrivals", [[80], [400], [400, 800, 1200], range(20, 3500, 20)])
def test_late_and_long_backlogs_are_outlasted(outwait, arrivals):
    ended, quiet = outwait(arrivals)
    assert quiet
    assert ended > max(arrivals)


def test_a_backlog_that_outruns_the_wire_is_not_taken_for_a_stream(outwait):
    assert outwait(range(10, 6000, 10), size=10 * FRAME)[1]


@pytest.mark.parametrize(
    ("period", "size", "ended"), [(20, FRAME, 4000), (500, FRAME, 4000), (10, 130, 8000)]
)
def test_an_instrument_that_streams_is_let_in(outwait, period, size, ended):
    assert outwait(range(0, 60_000, period), size=size) == (ended, False)
