"""What stays the same however one marking is typed, although nothing is known of its family."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from gaugetrack.common.text import comparable, tidy
from standards.limits import Shape
from standards.marking.reader import CATALOGUE_CODE, OPTION
from standards.marking.text import latin
from standards.marking.vocabulary import TERM, Word, meaning

_VULGAR = re.compile("[¼½¾⅐-⅞]")
_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9])")
_DASH = re.compile("[‐‑‒–—―−]")
_INCHES = re.compile(r"(?i)(?<=[0-9]) ?(?:inch(?:es)?|in|дюйм[а-я]*)(?![^\W\d])")
_MIXED_FRACTION = re.compile(r"(?<![0-9/.])([0-9]+)[ ._-]+(?=[0-9]+/[0-9])")
_TOKEN = re.compile(r"[0-9]+(?:\.[0-9]+)*|(?<![\w.])\.[0-9]+|[^\W\d_]+|[/&+±°#:<>%]")
_CITATION = re.compile(
    r"(?i)(?<![^\W\d])(?:по )?(?:ГОСТ(?: ?Р)?|GOST|ОСТ|OST|СТП|СТО|ISO|ИСО|DIN|JIS ?B?|BS|(?:ASME|ANSI) ?B?)"
    r"[ .-]?([0-9]+(?:\.[0-9]+)*)(?:[-:][0-9]{1,4}(?![\w/]|\.[0-9]))?"
)
_LEFT = re.compile(r"(?i)(?<![^\W\d])L[HН](?![^\W\d])")
_RIGHT = re.compile(r"(?i)(?<![^\W\d])(?:R[HН]|прав(?:ая|ый|ое|\.)|right(?:[- ]?hand(?:ed)?)?)(?![^\W\d])")
# The OST press fits, which are spelt like the GO side.
_PRESS_FIT = re.compile(r"(?:(?<=[0-9])|(?<=[0-9] ))Пр(?![а-я.])")
# A thread's system stands before or after its size.
_SYSTEM_FIRST = re.compile(r"^(NP[TS][A-Z]?|BS[PWF][PT]?)(?=[0-9])(.*)")
# A capital is a hole and a small letter a shaft. In a spline they tell the centring diameters apart.
_FIELD = re.compile(
    r"(?<=[0-9]) ?((?:[A-WYZa-wyzНЕК]|[Jj][Ss]|[Zz][A-Ca-c]))(?=[0-9])"
    r"|(?<=-[0-9])([A-Ha-hНЕе])(?![^\W\d])|^([Dd])(?= ?-? ?[0-9]+ ?[xх×*])"
)
_STANDARD_SIZE = re.compile(r"(?:[MSDB]|TR)?[0-9]")
_OLD_FIT = re.compile(r"[0-9.]+[ABC][1-5]A?")
_NATURES = {
    name: re.compile(rf"(?i)(?<![^\W\d])(?:{pattern})(?![^\W\d])")
    for name, pattern in {
        "taper": r"коническ[а-я]+|конич\.?|кон\.|конус[а-я]*|taper(?:ed)?|conical",
        "pipe": r"трубн[а-я]+|труб\.?|pipe",
        "inch": r"дюймов[а-я]+|inch",
        "spline": r"шлиц[а-я]*\.?|splined?",
    }.items()
}
_NATURE_WORDS = {Word.PLAIN: "plain", Word.THREAD: "thread", Word.METRIC: "thread"}
_SHAPES = {
    Word.PLUG: Shape.PLUG,
    Word.RING: Shape.RING,
    Word.SNAP: Shape.SNAP,
    Word.HOLE: Shape.PLUG,
    Word.SHAFT: Shape.RING,
}
_IDLE = frozenset({Word.FILLER, Word.METRIC_OR_MM, Word.SOLID, Word.ADJUSTABLE})


@dataclass(frozen=True)
class Spelling:
    """Two markings name one gauge only if their `key`s are equal. The rest may still tell them apart.

    `fields` are the letters whose case matters, and `natures` are words that people leave out: taper.
    `words` are the gauge's name and sides, as they were typed.
    """

    key: str
    shapes: frozenset[Shape]
    natures: frozenset[str]
    fields: str
    cited: frozenset[str]
    codes: tuple[str, ...]
    options: frozenset[str]
    words: str

    @property
    def shape(self) -> Shape | None:
        return max(self.shapes, default=None)

    @property
    def minds_case(self) -> bool:
        """Whether the other case of its `fields` would be another gauge. In a works code it seldom is."""
        is_fit = _STANDARD_SIZE.match(self.key) and not _OLD_FIT.fullmatch(self.key)
        return "H" in self.fields.upper() or bool(self.fields and is_fit)

    @property
    def identity(self) -> tuple[object, ...]:
        return self.key, self.shapes, self.natures, self.fields, self.cited, self.options


@lru_cache(maxsize=20_000)
def spelling_of(marking: str) -> Spelling:
    text = _VULGAR.sub(lambda sign: f" {unicodedata.normalize('NFKC', sign[0])}", tidy(marking))
    text = tidy(_DASH.sub("-", _DECIMAL_COMMA.sub(".", text)).replace("⁄", "/").replace("*", "×"))
    options = frozenset(f"{name}={value}" for name, value in OPTION.findall(text))
    text, cited = _without_citations(_INCHES.sub(" ", OPTION.sub(" ", text)))
    text, left = _LEFT.subn(" ", _RIGHT.sub(" ", _PRESS_FIT.sub("ПрFIT", text)))
    natures = {name for name, pattern in _NATURES.items() if pattern.search(text)}
    for name in natures:
        text = _NATURES[name].sub(" ", text)
    terms = list(TERM.finditer(text))
    meanings = [meaning(term) for term in terms]
    words = {each for each in meanings if isinstance(each, Word)} | ({Word.LEFT} if left else set())
    body = tidy(TERM.sub(lambda term: f" {term['kind'] or ''} ", text))
    telling = sorted(word.name for word in words - _IDLE - _SHAPES.keys() - _NATURE_WORDS.keys())
    return Spelling(
        key=" ".join([_folded(body), *telling]),
        shapes=frozenset(_SHAPES[word] for word in words & _SHAPES.keys()),
        natures=frozenset(natures | {_NATURE_WORDS[word] for word in words & _NATURE_WORDS.keys()}),
        fields=latin("".join(map("".join, _FIELD.findall(body)))),
        cited=cited,
        codes=tuple(dict.fromkeys(each for each in meanings if isinstance(each, str))),
        options=options,
        words=" ".join(term[0] for term in terms),
    )


def without_sides(marking: str) -> str:
    """`Пробка K1/2 ПР` and `Пробка K1/2 НЕ` are two elements of `Пробка K1/2`."""

    def kept(term: re.Match[str]) -> str:
        return term[0] if isinstance(meaning(term), Word) or _PRESS_FIT.match(marking, term.start()) else "\0"

    return tidy(re.sub(r"[-/,( ]*\0[-/,)\0]*", " ", TERM.sub(kept, marking)))


def citations_in(text: str) -> dict[str, str]:
    """Each cited standard as it is written, by its number."""
    return {found[1]: found[0] for found in _CITATION.finditer(text)}


def _without_citations(text: str) -> tuple[str, frozenset[str]]:
    """A marking that is only a drawing's number or a standard's keeps it."""
    cited: set[str] = set()
    for pattern in (_CITATION, CATALOGUE_CODE):
        rest = pattern.sub(" ", text)
        if rest != text and re.search("[0-9]", rest) and not re.search(r"(?:^|\s)[-./][0-9]+\s*$", rest):
            cited.update(pattern.findall(text))
            text = rest
    return text, frozenset(cited)


def _folded(body: str) -> str:
    text = _MIXED_FRACTION.sub(r"\1&", re.sub(" ?/ ?", "/", comparable(body)))
    tokens = [_number(token) if token[-1].isdigit() else token for token in _TOKEN.findall(text)]
    joined = re.sub(r"(?<![0-9])\||\|(?![0-9])", "", "|".join(tokens))
    return _SYSTEM_FIRST.sub(r"\2\1", joined.replace("Ø", ""))


def _number(token: str) -> str:
    whole, _point, decimals = token.partition(".")
    if not decimals or "." in decimals or len(whole) > 3:
        return token
    return f"{whole or 0}.{decimals}".rstrip("0").rstrip(".")
