"""Helpers for tests that start real processes."""

import json
import os
import socket
import subprocess
import sys
import threading
import time
import urllib.error
import urllib.request
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def missing(reason):
    """Skip where a tool is absent, except in CI, which must run everything."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


def spare_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


def wait_until(condition, *, seconds=30, what="the condition"):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Timed out waiting for {what}"
        time.sleep(0.02)
    return result


class Server:
    """`gaugetrack serve` or `gaugetrack demo` in its own process."""

    def __init__(self, environment, log, command="serve", launcher=()):
        self.port = spare_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._environment, self._log, self._command = environment, log, command
        self._launcher = launcher

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *exception):
        self.kill()

    def start(self):
        with self._log.open("ab") as log:
            self.process = subprocess.Popen(
                [
                    *self._launcher,
                    sys.executable,
                    "-m",
                    "gaugetrack",
                    self._command,
                    "--port",
                    str(self.port),
                ],
                env=self._environment,
                stdout=log,
                stderr=log,
            )
        try:
            wait_until(self._is_ready, seconds=180, what="the server")
        except BaseException:
            self.kill()
            raise

    def kill(self):
        self.process.kill()
        self.process.wait()

    @property
    def output(self):
        return self._log.read_text(encoding="utf-8")

    def api(self, path, token, body=None, headers=None):
        """The status and the JSON of an API call; a POST if there is a body."""
        request = urllib.request.Request(
            f"{self.url}/api/v1/{path}",
            data=None if body is None else json.dumps(body).encode(),
            headers={
                "Authorization": f"Token {token}",
                "Content-Type": "application/json",
                **(headers or {}),
            },
        )
        try:
            with _DIRECT.open(request, timeout=60) as response:
                return response.status, json.load(response)
        except urllib.error.HTTPError as error:
            return error.code, json.load(error)

    def _is_ready(self):
        assert self.process.poll() is None, self.output
        try:
            with _DIRECT.open(f"{self.url}/healthz", timeout=1) as response:
                return response.status == 200
        except OSError:
            return False


def at_once(count, work):
    """Each result of `work(index)` from its own thread and connection; an error counts as a result."""
    gate = threading.Barrier(count)

    def run(index):
        try:
            gate.wait()
            return work(index)
        except Exception as error:  # noqa: BLE001
            return error
        finally:
            connection.close()

    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(run, range(count)))
