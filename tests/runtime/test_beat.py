"""The real beat on a real Redis, with a clock that the test sets."""

import shutil
import subprocess
import sys
from contextlib import suppress

import pytest
import redis

from tests.support import missing, spare_port, wait_until

pytestmark = pytest.mark.services

BEAT = """
import runpy, sys, threading, time, time_machine
clock = time_machine.travel(time.time()).start()
def follow_orders():
    for seconds in sys.stdin:
        clock.shift(int(seconds))
threading.Thread(target=follow_orders, daemon=True).start()
runpy.run_module("gaugetrack", run_name="__main__")
"""


@pytest.fixture
def redis_url(tmp_path):
    program, port = shutil.which("redis-server") or missing("Redis is not installed"), spare_port()
    command = [program, "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL) as server:
        yield f"redis://127.0.0.1:{port}/0"
        server.kill()


def test_beat_goes_on_when_the_clock_is_put_back_or_forward(redis_url, command_env):
    def beats():
        with suppress(redis.ConnectionError):
            return sum(b'"gaugetrack.beat"' in message for message in queue.lrange("celery", 0, -1))
        return 0

    command, environment = [sys.executable, "-c", BEAT, "beat"], {**command_env, "REDIS_URL": redis_url}
    with (
        redis.Redis.from_url(redis_url) as queue,
        subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, text=True) as beat,
    ):
        try:
            wait_until(beats, seconds=120, what="the first beat")
            for seconds in (-3 * 3600, 30, 6 * 3600):
                before = beats()
                print(seconds, file=beat.stdin, flush=True)
                wait_until(lambda before=before: beats() > before, seconds=20, what="the next beat")
            beat.terminate()
            assert beat.wait(timeout=60) == 0
        finally:
            beat.kill()
