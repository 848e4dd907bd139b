"""Finds the marking in what was typed into a search box."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from standards.catalogue import derive_limits
from standards.limits import DesignationError, Limits
from standards.marking.vocabulary import TERM

# Each run of words is tried, so a pasted paragraph is not searched to its end.
_MOST_WORDS = 16
_SMALL_H = re.compile(r"(?<=[0-9])( ?)н(?![^\W\d])")


class Search(NamedTuple):
    """`designation` is canonical, or empty. A gauge suits `codes` if it has any of these elements."""

    designation: str
    codes: tuple[str, ...]
    words: tuple[str, ...]


def split_search(text: str) -> Search:
    """`М12х1,5-6Н ПР цех 2` is `M12x1.5-6H`, element 21, and the words `цех` and `2`."""
    words = text.split()
    for start, end in _runs(words):
        if limits := _limits(words[start:end]):
            rest = [*words[:start], *words[end:]]
            # A side or a noun may stand apart from the size.
            apart = [word for word in rest if not TERM.sub("", word).strip("-/,.()")]
            if apart and (fuller := _limits([*words[start:end], *apart])):
                limits, rest = fuller, [word for word in rest if word not in apart]
            return Search(limits.designation, limits.marked_elements, tuple(rest))
    return Search("", (), tuple(words))


def _runs(words: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The runs of words that hold a digit, longest first."""
    count = min(len(words), _MOST_WORDS)
    for length in range(count, 0, -1):
        for start in range(count - length + 1):
            if any(re.search("[0-9]", word) for word in words[start : start + length]):
                yield start, start + length


def _limits(words: Sequence[str]) -> Limits | None:
    # Nothing is registered from a search, so a small н may be taken for the H that it looks like.
    try:
        limits = derive_limits(_SMALL_H.sub(r"\1H", " ".join(words)))
    except DesignationError:
        return None
    return None if limits.remark else limits
