"""Calling a function in a short-lived process, which may hang, crash or run out of memory on its own.

Run as a program, this is that process. It is started afresh and not forked, so a threaded server
and a Celery worker can both use it.
"""

import os
import pickle
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

_NO_MEMORY_STATUS = 12
# What a library in Rust says before it aborts.
_NO_MEMORY_WORDS = "memory allocation of"


class Interrupted(Exception):
    """The process could not start, crashed or was killed. Its text is for the log."""


class OutOfMemory(Interrupted):
    pass


class OutOfTime(Interrupted):
    pass


def called_in_child(function: str, *arguments: object, seconds: int, megabytes: int | None = None) -> Any:
    """`function` reads `module:name`, so that the caller need not import what only the child uses.

    A `Refusal` that it raises is raised here.
    """
    # The child takes this process's search path, and so needs neither its own folder (-P) nor `site` (-S).
    command = [sys.executable, "-P", "-S", __file__]
    call = pickle.dumps((sys.path, seconds, megabytes)) + pickle.dumps((function, arguments))
    # Tracing the stack takes memory, which may be just what has run out.
    environment = {**os.environ, "RUST_BACKTRACE": "0"}
    try:
        done = subprocess.run(
            command, input=call, env=environment, capture_output=True, timeout=seconds, check=False
        )
    except subprocess.TimeoutExpired:
        raise OutOfTime(f"{function} did not finish in {seconds} s") from None
    except OSError as error:
        raise Interrupted(f"{function} did not start: {error}") from error
    if done.returncode:
        said = done.stderr[-4000:].decode(errors="replace")
        lacks_memory = done.returncode == _NO_MEMORY_STATUS or _NO_MEMORY_WORDS in said
        cause = OutOfMemory if lacks_memory else Interrupted
        raise cause(f"{function} did not finish: status {done.returncode}. {said}")
    result, refusal = pickle.loads(done.stdout)
    if refusal is not None:
        raise refusal
    return result


def _answer_call() -> None:
    search_path, seconds, megabytes = pickle.load(sys.stdin.buffer)
    # An editable install is found through `site`, not through the path.
    sys.path[:] = [*search_path, str(Path(__file__).parents[2])]
    from gaugetrack.common.caps import cap_this_process
    from gaugetrack.common.errors import Refusal

    if megabytes:
        cap_this_process(megabytes=megabytes, seconds=seconds)
    function, arguments = pickle.load(sys.stdin.buffer)
    module, _, name = function.partition(":")
    answer: tuple[Any, Refusal | None]
    try:
        answer = getattr(import_module(module), name)(*arguments), None
    except Refusal as refusal:
        answer = None, refusal
    pickle.dump(answer, sys.stdout.buffer)
    sys.stdout.buffer.flush()


if __name__ == "__main__":
    try:
        _answer_call()
    except MemoryError:
        sys.exit(_NO_MEMORY_STATUS)
