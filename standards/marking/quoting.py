"""Finds a piece of a tidied marking in what was typed, so that it is quoted in the user's own characters."""

import re
from collections.abc import Iterable

from gaugetrack.common.phrases import Phrase
from standards.marking.text import look_alike

_QUOTED_ARGUMENTS = frozenset({"text", "letters", "other_text"})


def as_typed(piece: str, typed: str) -> str:
    """`4шt` is `4шт` again, and `M8×1.5` is `М8*1,5`. Words that stood within the piece come back too."""
    typed = " ".join(typed.split())
    if piece in typed:
        return piece
    folded = look_alike(typed)
    start, end = -1, 0
    parts = [part for part in re.split("[ ;]+", look_alike(piece)) if part]
    if whole := re.search('[ ;"]*'.join(map(re.escape, parts)), folded):
        return typed[whole.start() : whole.end()]
    for part in parts:
        if (found := folded.find(part, end)) < 0:
            return piece
        start, end = found if start < 0 else start, found + len(part)
    return typed[start:end]


def remark_of(pieces: Iterable[str], typed: str) -> str:
    quotes = (as_typed(piece, typed) for piece in pieces)
    return "; ".join(quote + "»" * (quote.count("«") - quote.count("»")) for quote in quotes)


def requoted(message: Phrase, typed: str) -> Phrase:
    arguments = {
        name: as_typed(value, typed) if name in _QUOTED_ARGUMENTS and isinstance(value, str) else value
        for name, value in message.arguments
    }
    return message.filled(**arguments)
