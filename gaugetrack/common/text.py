"""Tidying and comparing what people type, in Latin and Cyrillic alike."""

import re
import unicodedata
from functools import lru_cache

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

# Control characters, lone surrogates, and all that Unicode calls a format or an ignorable character.
_INVISIBLE = re.compile(
    r"[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u034f\u0600-\u0605\u061c\u06dd\u070f\u0890\u0891\u08e2\u115f\u1160"
    r"\u17b4\u17b5\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\u2800\u3164\ud800-\udfff\ufe00-\ufe0f"
    r"\ufeff\uffa0\ufff0-\ufffc\U000110bd\U000110cd\U00013430-\U0001343f\U0001bca0-\U0001bca3"
    r"\U0001d173-\U0001d17a\U000e0000-\U000e0fff]"
)
# Capitals and signs, after the one that they are taken for.
_GROUPS = (
    "AАΑ BВΒ CСϹ DԀ EЕЁËΕ HНΗҺ IІΙӀ JЈͿ KКΚ MМ NΝ OОΟ PРΡ QԚ SЅ TТΤ WԜ XХΧ× YУΥҮ ZΖ ÏЇΪ ГΓ ПΠ ФΦ "
    "Ø⌀∅ -‐‑‒–—―−⁃˗─➖⸺⸻ /⁄∕⧸ \\∖⧵ '‘’′ʹʼ \"“”″ :∶ *∗"
)
_LOOK_ALIKES = {alike: group[0] for group in _GROUPS.split() for alike in group[1:]}
# Other forms of the same letter: full-width, bold, Roman numerals. A raised digit does look different.
_OTHER_FORMS = ("<wide>", "<narrow>", "<font>", "<small>", "<compat>")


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
    """The same key for texts that look the same: Р-1 in Cyrillic, P-1 in Latin, and p–1.

    Keys are stored, so a change here needs a migration.
    """
    text = tidy(text)
    return text.upper() if text.isascii() else "".join(map(_folded, text))


@lru_cache(maxsize=5000)
def _folded(character: str) -> str:
    # Only the capital mu looks like an M; µm must never become mm.
    if character in "µμΜ":
        return "M" if character == "Μ" else "µ"
    plain = unicodedata.normalize("NFKC", character)
    is_other_form = unicodedata.decomposition(character).startswith(_OTHER_FORMS) and character != "№"
    if is_other_form and len(plain) <= 3 and " " not in plain:
        return "".join(map(_folded, plain))
    return "".join(_LOOK_ALIKES.get(capital, capital) for capital in character.upper())


def searchable(text: str) -> str:
    """Folded in Python because SQLite ignores case for ASCII only."""
    return comparable(text).replace(",", ".")


def whole_words_pattern(text: str) -> str:
    """A regular expression for `text` in any case and alphabet, which SQLite and PostgreSQL read alike."""
    edge = "[^0-9A-Za-zА-Яа-яЁё]"
    return f"(^|{edge}){''.join(map(_any_spelling, tidy(text)))}({edge}|$)"


def _any_spelling(character: str) -> str:
    key = _folded(character)
    capitals = {character, key, *(alike for alike, taken_for in _LOOK_ALIKES.items() if taken_for == key)}
    spellings = {each for capital in capitals for each in (capital, capital.lower()) if len(each) == 1}
    return f"[{''.join(map(re.escape, sorted(spellings)))}]"


def natural_order(text: str) -> str:
    """A sort key that puts P-2 before P-10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(9), tidy(text).upper())
