import time
from threading import Event, Semaphore
from types import SimpleNamespace

import pytest

from gaugetrack.runtime.threads import GrowingPool


@pytest.fixture
def pool():
    pool = GrowingPool(most=5)
    yield pool
    pool.shutdown()


def test_requests_that_come_one_after_another_share_a_thread(pool):
    served = Semaphore(0)
    for _ in range(20):
        pool.add_task(SimpleNamespace(service=served.release))
        assert served.acquire(timeout=10)
        while pool.active_count:
            time.sleep(0.001)
    assert len(pool.threads) == 1


def test_waiting_requests_hold_up_no_other_until_the_most_threads_are_busy(pool, caplog):
    begun, may_end = Semaphore(0), Event()

    def wait():
        begun.release()
        may_end.wait(30)

    for _ in range(7):
        pool.add_task(SimpleNamespace(service=wait))
    assert all(begun.acquire(timeout=10) for _ in range(5))
    assert (len(pool.threads), len(pool.queue)) == (5, 2)
    assert "All 5 threads are busy" in caplog.text
    may_end.set()
    assert all(begun.acquire(timeout=10) for _ in range(2))
