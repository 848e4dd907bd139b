"""Typesetting in a process of its own, whose memory goes back to the system when it ends."""

import logging
import threading
from typing import Any

from gaugetrack.common import child
from gaugetrack.common.child import Interrupted

logger = logging.getLogger(__name__)

_ONE_AT_A_TIME = threading.Lock()
_MOST_SECONDS = 120


def called_in_child(function: str, *arguments: object) -> Any:
    try:
        with _ONE_AT_A_TIME:
            return child.called_in_child(function, *arguments, seconds=_MOST_SECONDS)
    except Interrupted as error:
        logger.error("%s", error)
        raise
