"""Calling a function in a short-lived process, whose memory goes back to the system when it ends.

Run as a program, this is that process: it reads the call and writes the result.
"""

import logging
import pickle
import subprocess
import sys
import threading
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

logger = logging.getLogger(__name__)

_ONE_AT_A_TIME = threading.Lock()
_MOST_SECONDS = 120


class Interrupted(Exception):
    """The process could not start, was killed or hung. The log has the cause."""


def called_in_child(function: str, *arguments: object) -> Any:
    """`function` reads `module:name`, so that the server need not import what only the child uses."""
    # -P keeps this file's neighbours from hiding library modules of the same name.
    command = [sys.executable, "-P", __file__]
    call = pickle.dumps((function, arguments))
    try:
        with _ONE_AT_A_TIME:
            done = subprocess.run(command, input=call, capture_output=True, check=True, timeout=_MOST_SECONDS)
    except (subprocess.SubprocessError, OSError) as error:
        said = (getattr(error, "stderr", None) or b"").decode(errors="replace")
        logger.error("%s did not finish: %s %s", function, error, said)
        raise Interrupted from error
    return pickle.loads(done.stdout)


if __name__ == "__main__":
    # The server may be running from a checkout that is not installed.
    sys.path.append(str(Path(__file__).parents[2]))
    name, given = pickle.load(sys.stdin.buffer)
    pickle.dump(resolve_name(name)(*given), sys.stdout.buffer)
