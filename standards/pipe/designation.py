"""Finds a parallel pipe thread in a marking: `G1/2`, `G 1 1/4"-B LH`, `Труб. 1/2"`, `1/2-14 BSPP`."""

import re
from dataclasses import dataclass

from gaugetrack.common.phrases import Phrase
from standards.limits import UnclearDesignation
from standards.marking.family_words import STEMS
from standards.marking.harmless import RIGHT_HAND
from standards.marking.reader import split_marking
from standards.marking.sifting import sift
from standards.marking.text import latin
from standards.marking.vocabulary import Word

_FRACTIONS = str.maketrans(
    {"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8", "⁄": "/"}
)
_INCHES = r"""(?P<inches> ?(?:"|″|''|′′|’’|(?i:inch(?:es)?|дюйм(?:а|ов)?)(?![^\W\d])))?"""
# 11/4 is 1 1/4 without its space: no size has a numerator of two digits.
_SIZE = (
    r"(?:(?:(?P<whole>[1-9])\"?[ .-]?)?(?P<fraction>[1-9]/[1-9][0-9]?)|(?P<only>[1-9]))(?![0-9/]|\.[0-9])"
    + _INCHES
)
_HAND = r"[- ]*[LR]H(?![^\W\d])"
_TAIL = (
    rf"(?: ?[-xXхХ×] ?(?P<tpi>11|14|19|28)(?![0-9]|\.[0-9])(?i: ?tpi)?)?(?P<hand>{_HAND})?"
    r"(?:(?:,? ?(?i:кл(?:асс)?\.?(?: точн\w*\.?)?|class) ?| ?- ?| ?(?![ав]))"
    r"(?P<grade>[ABabАВав])(?!\w|-[0-9]))?"
    rf"(?P<last_hand>{_HAND})?(?![^\W_])"
)
_WITH_G = re.compile(rf"(?<![^\W_])(?<![0-9][./])(?P<letter>[Gg])[ -]?{_SIZE}{_TAIL}")
_WITHOUT_G = re.compile(rf"(?<![\w/№#=-])(?<![0-9]\.){_SIZE}{_TAIL}")
_GRADE_APART = re.compile(r"(?<![^\W_])(?i:кл(?:асс)?\.?(?: точн\w*\.?)?|class) ?([ABАВ])(?!\w)")
# These name the parallel thread by themselves. "Pipe" and "BSP" do not: they may mean a taper.
_PARALLEL = re.compile(
    r"(?<![^\W\d])(?:труб(?:н[а-я]+|н?\.|\b)|BSP[PF](?![^\W\d])"
    r"|(?:(?:DIN|BS|EN)[ -])*(?:ISO|ИСО)[ -]?228(?:[-/][12])?(?::[0-9]{4})?(?![0-9]))",
    re.IGNORECASE,
)
_OLD_PREFIX = re.compile(r"(?<![^\W\d])труб\.? ?(?=[1-6](?![0-9]| ?шт))", re.IGNORECASE)
_BESIDE_G = re.compile(
    r"(?<![^\W\d])(?:pipe|BSP|parallel|дюймов[а-я]{2,3}|цилиндрическ[а-я]+|цил\.)(?![^\W\d])", re.IGNORECASE
)
_OTHER_THREAD = re.compile(r"(?<![^\W\d])(?:(?:R[cCpP]?|K|W) ?[0-9]|NP[TS]|BSP?T|BS[WF]\b|UN)")


@dataclass(frozen=True)
class PipeThread:
    """`grade` is the class A or B, which in ISO 228-1 only an external thread has."""

    size: str
    grade: str
    left_hand: bool

    @property
    def designation(self) -> str:
        return " ".join(filter(None, (f"G{self.size}", self.grade, "LH" if self.left_hand else "")))


@dataclass(frozen=True)
class Found:
    """`tpi` is the number of threads per inch if it was typed; `rest` is the remaining text."""

    thread: PipeThread
    tpi: str
    rest: str


def find_pipe_thread(tidy_text: str) -> Found | None:
    text = " ".join(tidy_text.translate(_FRACTIONS).split())
    is_named = _PARALLEL.search(text) is not None
    text = _PARALLEL.sub(" ", _OLD_PREFIX.sub("G", text))
    match = _WITH_G.search(text) or (_size_beside_a_name(text) if is_named else None)
    if match is None or _OTHER_THREAD.search(latin(text)) or STEMS[Word.TAPER].search(text):
        return None
    rest = _BESIDE_G.sub(" ", f"{text[: match.start()]} ; {text[match.end() :]}")
    grades = {latin(grade.upper()) for grade in (match["grade"], *_GRADE_APART.findall(rest)) if grade}
    rest = _GRADE_APART.sub(" ", rest)
    hands = {
        *re.findall("[LR]H", f"{match['hand']} {match['last_hand']}"),
        *re.findall(r"\b[LR]H\b", rest),
    }
    rest = " ".join(re.sub(r"\b[LR]H\b", " ", rest).split())
    is_unmistakable = is_named or match["fraction"] or match["inches"]
    if not is_unmistakable and (match["letter"] == "g" or _holds_a_size(rest)):
        return None  # G6 is a hole's field too.
    if match[0] not in sift(text).text and _holds_a_size(rest):
        return None  # Another gauge's shelf or number, as in `25H7 шкаф G1/2`.
    if len(grades) > 1:
        raise UnclearDesignation(Phrase("The marking names both class A and class B."))
    if Word.LEFT in split_marking(rest).words:
        hands.add("LH")
    if len(hands) > 1 or ("LH" in hands and RIGHT_HAND.search(rest)):
        raise UnclearDesignation(Phrase("The marking names both a left-hand and a right-hand thread."))
    size = match["only"] or " ".join(filter(None, (match["whole"], match["fraction"])))
    return Found(PipeThread(size, "".join(grades), "LH" in hands), match["tpi"] or "", rest)


def _size_beside_a_name(text: str) -> re.Match[str] | None:
    """A bare whole number may be a count, so it needs its inch mark or its pitch."""
    sizes = _WITHOUT_G.finditer(text)
    return next((size for size in sizes if size["fraction"] or size["inches"] or size["tpi"]), None)


def _holds_a_size(text: str) -> bool:
    marking = split_marking(sift(text).text)
    return bool(marking.options) or re.search("[0-9]", marking.body) is not None
