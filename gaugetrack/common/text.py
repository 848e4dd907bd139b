"""Tidying and comparing what people type, in Latin and Cyrillic alike."""

import re
import unicodedata

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

# Control characters, lone surrogates, and the invisible marks that come along with pasted text.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff]"
)
_LOOK_ALIKES = str.maketrans("АВЕЁКМНОРСТХ‐‑‒–—−", "ABEEKMHOPCTX------")


def tidy(text: str) -> str:
    """One line, with single spaces and nothing invisible."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def checked_text(text: str, *, field: str, limit: int, multiline: bool = False) -> str:
    cleaned = "\n".join(map(tidy, text.splitlines())).strip() if multiline else tidy(text)
    if len(cleaned) > limit:
        message = Phrase(
            "“%(start)s…” is too long: at most %(limit)s characters fit.", start=cleaned[:20], limit=limit
        )
        raise Refusal(message, field=field, code="too_long")
    return cleaned


def comparable(text: str) -> str:
    """The same key for texts that look the same: Р-1 in Cyrillic, P-1 in Latin, and p–1."""
    return tidy(text).upper().translate(_LOOK_ALIKES)


def searchable(text: str) -> str:
    """Folded in Python because SQLite ignores case for ASCII only."""
    return comparable(text).replace(",", ".").replace("×", "X")


def natural_order(text: str) -> str:
    """A sort key that puts P-2 before P-10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(9), tidy(text).upper())
