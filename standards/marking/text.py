"""One spelling for characters that people type in several ways."""

import re
import unicodedata

from gaugetrack.common.phrases import Phrase
from standards.limits import DesignationError

LONGEST_MARKING = 300

_SIGNS = str.maketrans(
    {
        **{chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},  # Full-width ASCII.
        **dict.fromkeys("‐‑‒–—―−", "-"),
        "*": "×",  # Not x, which is a tolerance letter.
        **dict.fromkeys("«»“”„", " "),
        **dict.fromkeys("\ufeff\u200b\u200c\u200d\u2060\u00ad", ""),  # Invisible leftovers of pasting.
        "ё": "е",
    }
)
# Small н and в are absent: they look like capitals, so they do not say whether a hole or a shaft is meant.
_LOOK_ALIKES = str.maketrans("АВСЕНКМРТХУЈЅасекмртхујѕΑΒΕΗΚΜΝΡΤΧ", "ABCEHKMPTXYJSacekmptxyjsABEHKMNPTX")
_ONE_FOR_ONE = {code: sign or " " for code, sign in _SIGNS.items()} | {ord(","): ".", ord("_"): " "}
_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9])")
_PLUS_MINUS = re.compile(r"\+ ?/? ?-(?= ?[0-9])")


def tidy(typed: str) -> str:
    """Plain signs, single spaces and decimal points. Letters are left alone."""
    if len(typed) > LONGEST_MARKING:
        message = Phrase("A marking has at most %(limit)s characters.", limit=LONGEST_MARKING)
        raise DesignationError(message)
    text = " ".join(unicodedata.normalize("NFC", typed).translate(_SIGNS).split())
    if not text:
        raise DesignationError(Phrase("The marking is empty. Type it as on the gauge, for example 25H7."))
    if not text.isprintable():
        code = next(f"U+{ord(character):04X}" for character in text if not character.isprintable())
        raise DesignationError(Phrase("The marking holds an unprintable character, %(code)s.", code=code))
    return _PLUS_MINUS.sub("±", _DECIMAL_COMMA.sub(".", text))


def latin(text: str) -> str:
    """Swap Cyrillic and Greek letters for the Latin ones that they look like, keeping their case."""
    return text.translate(_LOOK_ALIKES)


def look_alike(text: str) -> str:
    """The text of the same length in which tidied and untidied spellings are equal."""
    return latin(text.translate(_ONE_FOR_ONE)).translate(str.maketrans("[]{}", "()()"))
