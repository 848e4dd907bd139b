"""Sifts a gauge's name into what the families read, a remark, and words that have to be asked about.

Whatever could be part of a designation is kept, so that a family either explains it or refuses it.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from standards.marking import doubtful, harmless
from standards.marking.family_words import STEMS
from standards.marking.reader import CATALOGUE_CODE, OPTION, STANDARD
from standards.marking.text import latin
from standards.marking.vocabulary import TERM, Word, meaning

# What each character turned out to be. A citation is both read and kept as a remark.
_OPEN, _KEPT, _CITED, _REMARK, _LINK, _DOUBT = ".kcrld"
# Stands for what was taken out, so that `M8-6H цех - 12` does not close up into a length of engagement.
_GAP = " ; "
_TAKEN = "\0"
_ONE_REMARK = re.compile(f"(?:{_LINK}[ {_LINK}]*)?[{_REMARK}{_CITED}](?:[ {_LINK}]*[{_REMARK}{_CITED}])*")

_GLUED_CODE = re.compile(r"(?<=[0-9][ghHНeе])(?=(?:ПР|НЕ|LH|GO|NOGO)\b)|(?<=\bПР)(?=НЕ\b)")
_COMMA_BEFORE_COUNT = re.compile(r"(?:(?<=[HНh][0-9])|(?<=[HНh][0-9]{2}))\.(?=[0-9]+ ?(?:шт|pc))")
_HAS_PITCH = re.compile(r"[0-9] ?[xXхХ×] ?[0-9]")
_DIAMETER_SIGN = re.compile(r"(?<![^\W\d])([dDøØ⌀∅фФ]) ?= ?(?=[0-9])")
_PITCH_SIGN = re.compile(r"(?<![^\W\d])([PРpр]|[Шш]аг|pitch) ?= ?(?=[0-9])")
_PITCH = re.compile(r"(?:с шагом|шаг|pitch) ?[0-9.]+|[0-9.]+ ?(?:mm )?pitch", re.IGNORECASE)
_OLD_CLASS = re.compile(r"\b(?:кл(?:асс)?\.?(?: точн\w*\.?)? ?[1-3]а?|[1-3]а? ?кл(?:асс)?\.?)(?![\w.])", re.I)
_WORD = re.compile(r"(?<![^\W_])([^\W\d_]+|з-д)(?![^\W_])(\.(?![0-9]))?")
_TOKEN = re.compile(r"[^\W_]+(?:[-./_][^\W_]+)*")
_LETTERS = re.compile(r"[^\W\d_]+")
_CODE_SIGNS = re.compile(r"[^\W\d_]{3}|(?<![0-9.])[0-9]{4}|^[^\W\d_]{2}-?[0-9]{3}|^[^\W\d_]-[0-9]{2,}$")
_HOLDS_A_SIZE = re.compile(
    r"(?<![^\W\d])(?:[Mm]|T[RrPp])-?[0-9]|(?<![^-/_])[dD]?[0-9.]+-?[A-Za-zн]{1,2}[0-9]{1,2}(?![0-9])"
    r"|(?<![^-/_])[0-9][A-Za-zн](?![^\W\d])"
)
_FIELD_AHEAD = re.compile(r" ?[A-Za-z]{1,2} ?[0-9]{1,2}(?![\w.-])")
_LEFT_HAND = re.compile(r"(?<![A-Za-z])LH(?![A-Za-z])")
_COUNTED = re.compile(r"(?:шт|pcs?|pieces?)$", re.IGNORECASE)
_EVERYDAY_TERMS = frozenset({"left", "check", "checking", "setting", "sorting"})


@dataclass(frozen=True)
class Sifted:
    """`unknown` are the words of the remark that are taken for harmless without being known."""

    text: str
    remarks: tuple[str, ...]
    doubts: tuple[str, ...]
    unknown: tuple[str, ...]


def sift(text: str, own_words: Iterable[re.Pattern[str]] = ()) -> Sifted:
    """`text` is tidy. `own_words` are left for the family that reads them."""
    own_words = tuple(own_words)
    if not own_words:
        text = _PITCH_SIGN.sub("шаг ", _DIAMETER_SIGN.sub(r"\1", text))
    if "=" not in text:
        text = text.replace("_", " ")
    sieve = _Sieve(_GLUED_CODE.sub(" ", _COMMA_BEFORE_COUNT.sub(",", text)))
    sieve.mark(_KEPT, OPTION, *own_words, _PITCH, _OLD_CLASS)
    sieve.mark(_CITED, STANDARD)
    sieve.mark(_REMARK, *harmless.PIECES)
    sieve.mark(_DOUBT, doubtful.PHRASES)
    sieve.mark(_CITED, CATALOGUE_CODE)
    terms = list(TERM.finditer(sieve.rest))
    is_left = Word.LEFT in map(meaning, terms) or _LEFT_HAND.search(text)
    sieve.mark(_KEPT, TERM, *STEMS.values())
    sieve.mark(_DOUBT if is_left else _REMARK, harmless.RIGHT_HAND)
    sieve.mark(_REMARK if _HAS_PITCH.search(text) else _DOUBT, harmless.FINE_PITCH)
    sieve.mark(_REMARK, harmless.COARSE_PITCH)
    _sift_codes(sieve, terms)
    sieve.mark(_REMARK, harmless.NUMERIC_CODES)
    sieve.mark(_LINK, harmless.CONNECTIVES)
    unknown = _sift_words(sieve, terms)
    return Sifted(sieve.kept(), tuple(sieve.remarks()), tuple(sieve.doubts()), unknown)


class _Sieve:
    def __init__(self, text: str) -> None:
        self.text = text
        self.rest = text  # What is still open, with every character in its place.
        self._roles = _OPEN * len(text)

    def mark(self, role: str, *patterns: re.Pattern[str]) -> None:
        for pattern in patterns:
            for match in pattern.finditer(self.rest):
                self.take(role, *match.span())

    def take(self, role: str, start: int, end: int) -> None:
        self.rest = self.rest[:start] + _TAKEN * (end - start) + self.rest[end:]
        self._roles = self._roles[:start] + role * (end - start) + self._roles[end:]

    def kept(self) -> str:
        letters = zip(self.text, self._roles, strict=True)
        runs = groupby(letters, lambda each: each[1] in _OPEN + _KEPT + _CITED)
        return "".join("".join(letter for letter, _ in run) if is_kept else _GAP for is_kept, run in runs)

    def doubts(self) -> Iterator[str]:
        return (self.text[slice(*run.span())] for run in re.finditer(f"{_DOUBT}+", self._roles))

    def remarks(self) -> Iterator[str]:
        roles = "".join(
            " " if role == _OPEN and letter in ' -/."' else role
            for letter, role in zip(self.text, self._roles, strict=True)
        )
        for run in _ONE_REMARK.finditer(roles):
            yield self.text[slice(*run.span())]


def _sift_codes(sieve: _Sieve, terms: list[re.Match[str]]) -> None:
    """Tokens of letters and digits, such as `ШХ15` and `TPG-0825`."""
    sides = [term.span() for term in terms if isinstance(meaning(term), str)]
    for token in _TOKEN.finditer(sieve.rest):
        (start, end), text = token.span(), latin(token[0])
        is_code = _CODE_SIGNS.search(text) or re.match(r"[^\W\dA-Za-z]\w+[0-9]", text)
        if not is_code or not re.search("[0-9]", text) or _HOLDS_A_SIZE.search(text):
            continue
        if _FIELD_AHEAD.match(latin(sieve.rest), end) and re.search(r"(?<![0-9])[0-9]{1,3}$", text):
            continue  # Its last number may be the size.
        words = _LETTERS.findall(token[0])
        # In `ПР-1045` the letters are either a side or part of the code.
        side = next((span for span in sides if span[1] == start - (sieve.text[start - 1] == "-")), None)
        if side or any(map(_matters, words)):
            sieve.take(_DOUBT, side[0] if side else start, end)
        elif words:
            sieve.take(_REMARK, start, end)


def _matters(word: str) -> bool:
    return doubtful.has_meaning(word) or any(pattern.match(word) for pattern in (_COUNTED, *STEMS.values()))


def _sift_words(sieve: _Sieve, terms: list[re.Match[str]]) -> tuple[str, ...]:
    terms_by_end = {term.end(): term for term in terms}
    unknown = []
    for match in _WORD.finditer(sieve.rest):
        word, (start, end) = match[1], match.span()
        term = terms_by_end.get(start - 1) if sieve.text[start - 1] == " " else None
        if _COUNTED.fullmatch(word) and sieve.text[:start].rstrip()[-1:].isdigit():
            sieve.take(_DOUBT, start, end)
        elif term and _is_negation(term) and not word.isupper():
            sieve.take(_DOUBT, term.start(), end)
        elif harmless.WORDS.fullmatch(word):
            sieve.take(_REMARK, start, end)
        elif len(word) <= 2:
            continue  # It may be a tolerance letter, a fit or a thread's prefix.
        elif term and _belongs_to(term, word):
            sieve.take(_DOUBT, term.start(), end)
        elif doubtful.has_meaning(word) or doubtful.may_have_meaning(
            word, abbreviated=bool(match[2]) and end < len(sieve.text)
        ):
            sieve.take(_DOUBT, start, end)
        else:
            sieve.take(_REMARK, start, end)
            unknown.append(word)
    return tuple(unknown)


def _is_negation(term: re.Match[str]) -> bool:
    """In small letters and not paired with ПР, `не` before a word is more likely “not” than a side."""
    return term[0] in ("не", "Не") and not term.string[: term.start()].endswith(("-", "/", "+"))


def _belongs_to(term: re.Match[str], word: str) -> bool:
    """Whether the term speaks of the next word and not of the gauge: `НЕ ПОВЕРЕН`, `left bracket`."""
    if isinstance(meaning(term), Word):
        return term[0].lower() in _EVERYDAY_TERMS
    return doubtful.VERB.fullmatch(word) is not None
