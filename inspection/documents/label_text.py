"""A gauge's name on a label, where a marking that is broken or cut short could be taken for another."""

from functools import lru_cache

from standards.catalogue import derive_limits
from standards.limits import DesignationError, Limits
from standards.titles import gauge_title, short_title

_LONGEST = 60
# A shorter word, such as ПР, LH or А3, says something about the size before it.
_SHORTEST_FREE_WORD = 4


def noun_of(limits: Limits) -> str:
    """What the title has before the marking. A name that somebody typed has its own."""
    return gauge_title(limits).removesuffix(short_title(limits)).strip()


def marking_pieces(limits: Limits) -> tuple[str, ...]:
    """A row may end only between two pieces. A standard's marking is one piece."""
    marking = short_title(limits)
    return (marking,) if limits.standard else _pieces(marking)


@lru_cache(maxsize=1000)
def _pieces(name: str) -> tuple[str, ...]:
    words = _shortened(name).split(" ")
    pieces = [words[0]]
    for word in words[1:]:
        if _may_end_between(" ".join(pieces), word):
            pieces.append(word)
        else:
            pieces[-1] += f" {word}"
    return tuple(pieces)


def _may_end_between(start: str, word: str) -> bool:
    is_part_of_a_size = len(word) < _SHORTEST_FREE_WORD or _has_digits(word)
    return not (is_part_of_a_size and _has_digits(start.rpartition(" ")[2])) and not _is_a_marking(start)


def _shortened(name: str) -> str:
    """After a whole word if that is safe, and else wherever it is."""
    if len(name) <= _LONGEST:
        return name
    ends = sorted(range(1, _LONGEST), key=lambda end: (name[end] == " ", end), reverse=True)
    return next((name[:end] for end in ends if not _is_a_marking(name[:end])), "") + "…"


def _has_digits(word: str) -> bool:
    return any(sign.isdigit() for sign in word)


def _is_a_marking(text: str) -> bool:
    try:
        derive_limits(text)
    except DesignationError:
        return False
    return True
