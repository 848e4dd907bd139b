"""Compiling and matching a pattern that a user typed, in bounded memory and time."""

import math
import re
import sys
from functools import lru_cache

import regex

from devices.protocols.base import LONGEST_FRAME
from gaugetrack.common.child import Interrupted, OutOfMemory, called_in_child
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

LONGEST_PATTERN = 500
# A short frame is not protection enough: `(\d+)+x` takes years on 60 digits.
MATCH_SECONDS = 0.1

_MOST_COMPILED_BYTES = 2**20
_TRIAL_MEGABYTES, _TRIAL_SECONDS = 128, 10
_COUNT = re.compile(r"(?P<after_group>\)\s*)?\{\s*(?P<count>\d+)")
# A repeated group, or a flag or another extension that may change how the rest is read.
_MAY_UNFOLD = re.compile(r"\)[+*{]|\(\?(?!P<|:)")


def pattern_compiled(pattern: str) -> "regex.Pattern[str]":
    """Repeats are unrolled in memory, and those of nested groups multiply."""
    if len(pattern) > LONGEST_PATTERN or not pattern.isprintable() or _most_repeats(pattern) > LONGEST_FRAME:
        message = Phrase(
            "The pattern must be one line of at most %(length)s characters, "
            "and repeat nothing more than %(count)s times.",
            length=LONGEST_PATTERN,
            count=LONGEST_FRAME,
        )
        raise Refusal(message, field="pattern")
    if _MAY_UNFOLD.search(pattern) and not _passes_trial(pattern):
        message = Phrase("The pattern repeats too much. Use fewer repeated groups inside one another.")
        raise Refusal(message, field="pattern")
    return _compiled(pattern)


def whole_match(pattern: "regex.Pattern[str]", text: str) -> "regex.Match[str] | None":
    try:
        return pattern.fullmatch(text, timeout=MATCH_SECONDS, concurrent=True)
    except (TimeoutError, MemoryError):
        return None


def compiled_size(pattern: str) -> int:
    return sys.getsizeof(_compiled(pattern))


def _most_repeats(pattern: str) -> int:
    counts = [(bool(found["after_group"]), int(found["count"])) for found in _COUNT.finditer(pattern)]
    nested = math.prod(max(count, 1) for after_group, count in counts if after_group)
    return max([nested, *(count for _, count in counts)])


@lru_cache(maxsize=100)
def _passes_trial(pattern: str) -> bool:
    """Only compiling tells the size for sure, so it is first done where it can do no harm."""
    try:
        size: int = called_in_child(
            f"{__name__}:compiled_size", pattern, seconds=_TRIAL_SECONDS, megabytes=_TRIAL_MEGABYTES
        )
    except OutOfMemory:
        return False
    except Interrupted as error:
        # Not remembered, since a busy computer may be the cause.
        message = Phrase("The pattern could not be checked. Try again, or make it simpler.")
        raise Refusal(message, field="pattern") from error
    return size <= _MOST_COMPILED_BYTES


@lru_cache(maxsize=32)
def _compiled(pattern: str) -> "regex.Pattern[str]":
    try:
        re.compile(pattern)  # Keeps to Python's ordinary syntax, which has no recursion.
        return regex.compile(pattern, cache_pattern=False)
    except (re.error, regex.error, ValueError, OverflowError, RecursionError) as error:
        message = Phrase("The pattern is not a regular expression: %(cause)s.", cause=str(error))
        raise Refusal(message, field="pattern") from None
