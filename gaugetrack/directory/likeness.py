"""Names that may stand for one shop or one person. Only a manager can tell, so these are hints."""

import re
from collections.abc import Iterable, Iterator
from itertools import combinations

from gaugetrack.directory.keys import name_key

_ORDINAL_ENDING = re.compile(r"(?i)(?<=\d)-?(?:[оыи]?й|ая|st|nd|rd|th)\b")
# Shorter words that differ by a letter are more often different words.
_SHORTEST_WITH_A_SLIP = 6


def near_duplicates(names: Iterable[str], *, of_people: bool = False) -> list[tuple[str, str]]:
    """Pairs in the order of `names`. Names whose numbers differ never make one."""
    places = {name: place for place, name in enumerate(names)}
    alike: dict[tuple[object, ...], list[str]] = {}
    in_full: dict[tuple[object, ...], list[str]] = {}
    for name in places:
        numbers, words = _parts(name)
        for spelling in set(_spellings(words)):
            alike.setdefault((numbers, spelling), []).append(name)
        if of_people:
            for spelling in set(_with_initials(words)):
                in_full.setdefault((numbers, spelling), []).append(name)
    pairs = {pair for group in alike.values() for pair in combinations(group, 2)}
    # Two full names with the same initials are two people, so each pairs only with the short form.
    for key, full_names in in_full.items():
        for short in alike.get(key, ()):
            others = (name for name in full_names if name != short)
            pairs |= {(name, short) if places[name] < places[short] else (short, name) for name in others}
    return sorted(pairs, key=lambda pair: (places[pair[0]], places[pair[1]]))


def _parts(name: str) -> tuple[tuple[str, ...], list[str]]:
    key = name_key(_ORDINAL_ENDING.sub("", name))
    numbers = tuple(digits.lstrip("0") for digits in re.findall(r"\d+", key))
    return numbers, re.findall(r"[^\W\d]+", key)


def _spellings(words: list[str]) -> Iterator[str]:
    """Without spaces, in any order of words, and with one letter of a long word left out."""
    yield "".join(words)
    yield "".join(sorted(words, key=lambda word: (-len(word), word if len(word) > 2 else "")))
    for index, word in enumerate(words):
        if len(word) >= _SHORTEST_WITH_A_SLIP:
            # Never the last letter, which tells Иванов from Иванова.
            for cut in range(1, len(word) - 1):
                yield "".join([*words[:index], word[:cut] + word[cut + 1 :], *words[index + 1 :]])


def _with_initials(words: list[str]) -> Iterator[str]:
    """The surname may come first or last."""
    if len(words) > 1:
        for surname, given in ((words[0], words[1:]), (words[-1], words[:-1])):
            if len(surname) > 2 and any(len(word) > 2 for word in given):
                yield surname + "".join(word[0] for word in given)
