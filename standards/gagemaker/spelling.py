"""Finds the sizes, the unit and the class of a gagemaker's gauge in its name."""

import re
from decimal import Decimal

from standards.family import Claim
from standards.marking.harmless import PIECES
from standards.marking.inches import INCH_SIGN, INCH_WORDS
from standards.marking.numbers import leftover, read_deviations
from standards.marking.reader import CATALOGUE_CODE, OPTION, STANDARD
from standards.marking.text import latin
from standards.marking.uncovered import refuse_other_inch_threads

_CLASSES = r"(?P<grade>XXX|XX|X|Y|ZZ|Z)(?!\w)(?P<sign>[-+](?![\w.]))?"
_NAMED_CLASS = re.compile(rf"\b(?:class|cl\.?|{latin('класса?|КЛАССА?|кл|КЛ')})\.?[ :=-]*{_CLASSES}", re.I)
_BARE_CLASS = re.compile(rf"(?<![\w=]){_CLASSES}(?! ?[0-9]+(?![0-9.]))")
_UNIT = rf"(?: ?(?:(?P<inch>{INCH_SIGN})|(?P<mm>mm|мм)\b))?"
_NUMBER = r"(?:[0-9]{1,3}(?:\.[0-9]{1,6})?|\.[0-9]{1,6})"
_SIZE = re.compile(
    r"(?:\b(?:(?P<nogo>NOT?[- ]?GO|НЕ)|(?P<go>GO|ПР))[ :]*)?"
    rf"(?:[Øø⌀∅] ?|(?<![\w.+±]))(?P<size>{_NUMBER})(?![0-9]|\.[0-9])(?: ?{INCH_SIGN}(?= ?[+±] ?[0-9.]))?"
    rf"(?P<deviations> ?[+±] ?{_NUMBER}(?:[ /]*[-+] ?{_NUMBER})?)?{_UNIT}(?!\w)"
    r"(?P<sign>[-+](?! ?[0-9.]|\w))?",
    re.IGNORECASE,
)
_FRACTION = re.compile(r"(?<![0-9.])[0-9]+/[0-9]+(?![0-9.])")
_SIGNS = {
    "plus": re.compile(r"\b(?:plus|плюс\w*)\b|\(\+\)|(?<= )\+$", re.IGNORECASE),
    "minus": re.compile(r"\b(?:minus|минус\w*)\b|\(-\)|(?<= )-$", re.IGNORECASE),
}
_KINDS = {
    "pin": re.compile(r"\b(?:pins?|штифт\w*)\b", re.IGNORECASE),
    "master": re.compile(
        r"\b(?:masters?|эталон\w*)\b(?: setting)?(?: dis[ck]s?\b)?|\bsetting dis[ck]s?\b", re.I
    ),
}
_OWN_WORDS = re.compile(
    r"\b(?:(?:per|to|по) )?(?:(?:ANSI|ASME)[ /]*)*B ?89\.1\.5M?(?:-[0-9]{4})?"
    r"|\bgau?ge ?maker'?s?\b|\bcylindrical\b",
    re.IGNORECASE,
)


def claim_gauge(text: str) -> Claim | None:
    """The body is a row of words: `class:ZZ`, `size:0.25`, `in`, `pin`, `plus` and the like."""
    kinds = [name for name, pattern in _KINDS.items() if pattern.search(text)]
    grade = _NAMED_CLASS.search(latin(text))
    if grade is None and (kinds or re.search(rf"(?<![\w.])\.[0-9]{{3}}|\.[0-9]+ ?{INCH_SIGN}", text)):
        grade = _BARE_CLASS.search(text)
    if grade is None:
        return None
    words = [f"class:{grade['grade'].upper()}", *kinds, *_sign(grade)]
    words += [name for name, pattern in _SIGNS.items() if pattern.search(text)]
    for pattern in _SIGNS.values():
        text = pattern.sub(lambda found: " " * len(found[0]), text)
    rest = _OWN_WORDS.sub(" ; ", _cut(text, grade))
    open_text = _masked(rest)
    if fraction := _FRACTION.search(open_text):
        refuse_other_inch_threads(latin(text))
        raise leftover(fraction[0])
    sizes = list(_SIZE.finditer(open_text))
    if not sizes:
        return None
    for size in sizes:
        words += _size_words(size)
    for size in reversed(sizes):
        rest = _cut(rest, size, size["go"] or size["nogo"] or "")
    words += ["in"] * bool(INCH_WORDS.search(rest)) + ["mm"] * bool(re.search(r"(?i)\b(?:mm|мм)\b", rest))
    for pattern in (*_KINDS.values(), INCH_WORDS):
        rest = pattern.sub(" ; ", rest)
    return Claim(" ".join(words), rest)


def _masked(text: str) -> str:
    """Without the numbers that are counts, codes or options. Every character keeps its place."""
    for pattern in (OPTION, STANDARD, CATALOGUE_CODE, *PIECES):
        text = pattern.sub(lambda found: ";" * len(found[0]), text)
    return text


def _cut(text: str, found: re.Match[str], kept: str = "") -> str:
    return f"{text[: found.start()]} {kept} ; {text[found.end() :]}"


def _sign(found: re.Match[str]) -> list[str]:
    return {"+": ["plus"], "-": ["minus"]}.get(found["sign"], [])


def _size_words(found: re.Match[str]) -> list[str]:
    words = _sign(found) + ["mm"] * bool(found["mm"]) + ["in"] * bool(re.search(INCH_SIGN, found[0], re.I))
    whole, _, decimals = found["size"].partition(".")
    if len(whole) > 1 and whole.startswith("0"):
        raise leftover(found["size"])
    if not whole or (whole == "0" and len(decimals) >= 4):
        words.append("likely-in")
    size = Decimal(found["size"])
    if found["deviations"]:
        deviations = read_deviations(re.sub(r"(?<![0-9])\.", "0.", found["deviations"]))
        return [*words, *(f"size:{size + deviation:f}" for deviation in deviations)]
    # In `GO/NOGO 0.25 0.26` the second word says nothing of the first size.
    is_pair = re.search(r"(?i)(?:GO|ПР)[-/ &]*$", found.string[: found.start()])
    is_followed = re.match(r" ?[-/]? ?[0-9.]", found.string[found.end() :])
    side = "" if is_pair or is_followed else "go" if found["go"] else "nogo" if found["nogo"] else ""
    return [*words, f"size:{size:f}", *([f"{side}:{size:f}"] if side else [])]
