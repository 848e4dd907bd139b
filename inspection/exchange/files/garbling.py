"""Text that lost its letters, or was read in a wrong encoding, before it got into the file."""

import re

from gaugetrack.common.phrases import Phrase

_LOST = Phrase("Letters seem to have been lost here. Save the original again as xlsx or in UTF-8.")
_MISREAD = Phrase("This looks like text in a wrong encoding. Save the original again as xlsx or in UTF-8.")

_CYRILLIC = re.compile("[А-яЁё]")
# A question that somebody asks follows a word; these stand where a word or a letter was.
_QUESTION_MARKS = re.compile(r"(?<![^\W\d])(?<![?!)])\?{2}|(?<![\w?/])\?[-.]?\w|\d\?\d")
_UTF8_TAILS = bytes(range(0x80, 0xC0))
_IN_1251, _IN_1252 = (_UTF8_TAILS.decode(page, "ignore") for page in ("cp1251", "cp1252"))
_MOJIBAKE = re.compile(
    # UTF-8 read as Windows-1251. One pair is enough only if no Russian text has it, as «ПР» and Р–1 do.
    rf"(?:[РС][{_IN_1251}]){{2}}|[РС](?![«»“”„‘’–—…№°±µ·•\xa0\xadЁёІіЇїЄєЎўҐґ™®©])[{_IN_1251}]"
    # UTF-8 read as Windows-1252 or as CP866.
    rf"|[ÐÑ][\x80-\xbf{_IN_1252}]|[╨╤][А-п─-▓]"
    # Windows-1251 read as Windows-1252 or as CP866.
    r"|[À-ÖÙ-öù-ÿ]{3}|[╒-╬▄▌▐▀][р-яЁёЄєЇїЎў]|[ёэюя][ъыь]"
    # CP866 read as Windows-1251.
    r"|[а-я][¤¦¬®©ЈҐ]+[а-яЎЄ]|[ЎЄ«]\xa0[¤¦¬§]|[€‚ѓ†‡‰Љ‹ЊЌЋЏђ][ўЎЄҐЈ®]|–Ґе"
)


def may_be_garbled(text: str) -> bool:
    """Quick enough to ask of every row, whole."""
    return "?" in text or "\ufffd" in text or _MOJIBAKE.search(text) is not None


def garbling_in(text: str) -> Phrase | None:
    if "\ufffd" in text or (_QUESTION_MARKS.search(text) and not _CYRILLIC.search(text)):
        return _LOST
    return _MISREAD if _MOJIBAKE.search(text) else None
