"""What the words of a keyway gauge's marking say: the kind of gauge and the kind of key."""

import re
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from gaugetrack.common.phrases import Phrase
from standards.keyway.keys import KEY_STANDARDS, Key
from standards.limits import Choice, IncompleteDesignation, Question, UnclearDesignation
from standards.marking import Marking, Word
from standards.marking.numbers import NUMBER, read_length


class Gauge(StrEnum):
    PLUG = "PLUG"
    PRISM = "PRISM"


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W\d])(?:{pattern})(?![^\W\d])", re.IGNORECASE)


_KEY_NAMES = {
    Key.PARALLEL: _words("призматическ[а-я]+|parallel"),
    Key.TAPER: _words("клинов[а-я]+|taper(?:ed)?"),
    Key.WOODRUFF: _words("сегментн[а-я]+|woodruff|segment"),
}
_SERIES = re.compile(r"(?<![^\W\d])(?:исполнени[ея]|исп\.?|series) ?([0-9]+)(?![0-9]|\.[0-9])", re.IGNORECASE)
_HUB = _words("втулк[аеиу]|втулок|hubs?")
_KEYWAY = _words(
    r"шпон(?:к[аеиу]|кой|ок|очн[а-я]+)|шпон\.|паз(?:а|ов|ом|ы|овы[йе]|овая)?|keys?|keyways|keyseat"
)
_FILLER = _words("ширин[аы]|шириной|под|со|на|во|валу|комплексн[а-я]+|width|with|slot|с(?= [а-я]{3})")
_SLOT = _words("пазов(?:ы[йе]|ая)|ширин[аы]|slot|width")
_ENGLISH_SLOT = _words("slot")
WORDS_READ = (_FILLER, _SERIES, *_KEY_NAMES.values(), _HUB, _KEYWAY)
_CUT = "\0"
_CUT_WITH_PUNCTUATION = re.compile(r"\([ ,\0]*\)|\0[-:]?")
_GAUGE_WORDS = {Gauge.PLUG: {Word.PLUG, Word.HOLE}, Gauge.PRISM: {Word.PRISM, Word.SHAFT}}
_OWN_WORDS = frozenset({Word.KEYWAY, Word.TAPER, Word.DEPTH}).union(*_GAUGE_WORDS.values())
_OTHER_STANDARDS = frozenset({"2534", "24997", "10071"})
_PLAIN_STANDARD = "21401"

WHICH_SERIES = Question(
    "series",
    Phrase("Series of the Woodruff key"),
    (Choice("1", Phrase("Series 1")), Choice("2", Phrase("Series 2: the same key on a larger shaft"))),
)


@dataclass(frozen=True)
class Wording:
    """`sizes` is what remains of the marking. `gauge` is None where no word names it."""

    sizes: str
    gauge: Gauge | None
    key: Key
    series: str
    names_slot: bool = False

    @property
    def key_words(self) -> list[str]:
        """The key and its series as a canonical designation has them."""
        key = [] if self.key == Key.PARALLEL else [f"key={self.key}"]
        return [*key, f"series={self.series}"] if self.series else key


def speaks_of_keyway(marking: Marking) -> bool:
    if marking.words & {Word.KEYWAY, Word.PRISM} or "24109" in marking.cited_standards:
        return True
    # “Глубиномер паза” measures the depth of any groove.
    if Word.DEPTH in marking.words:
        return False
    return (
        _KEYWAY.search(marking.typed_body) is not None or _ENGLISH_SLOT.search(marking.typed_body) is not None
    )


def read_wording(marking: Marking) -> Wording:
    _check_kind(marking)
    key = _key(marking)
    text = marking.typed_body
    for pattern in WORDS_READ:
        text = pattern.sub(_CUT, text)
    sizes = " ".join(_CUT_WITH_PUNCTUATION.sub(" ", text).split()).strip(" ,;")
    names_slot = _SLOT.search(marking.typed_body) is not None and Word.PRISM not in marking.words
    return Wording(sizes, _gauge(marking), key, _series(marking, key), names_slot)


def option_text(marking: Marking, name: str) -> str:
    """An option's value without the unit or punctuation that may cling to it; empty if it is not given."""
    return re.sub(r"(?<=\w)(?:(?<=[0-9])(?:мм|mm))?[,;.]?$", "", marking.options.get(name, ""), count=1)


def option_length(marking: Marking, name: str) -> Decimal:
    text = option_text(marking, name)
    digits = text.removeprefix("+") if name == "T" else text
    if not re.fullmatch(NUMBER, digits) or not read_length(digits):
        message = Phrase("%(name)s is a length above zero in mm, not “%(text)s”.", name=name, text=text)
        raise UnclearDesignation(message)
    return read_length(digits)


def series_needed() -> IncompleteDesignation:
    message = Phrase("This gauge depends on the Woodruff key's series. Add series=1 or series=2.")
    return IncompleteDesignation(message, [WHICH_SERIES])


def check_marks(marking: Marking, *, single_feature: bool) -> None:
    """A slot or depth gauge has two sides and follows GOST 21401; a plug or prism does neither."""
    foreign = _OTHER_STANDARDS if single_feature else _OTHER_STANDARDS | {_PLAIN_STANDARD}
    if cited := marking.cited_standards & foreign:
        message = Phrase(
            "The marking is that of a keyway gauge, but GOST %(number)s is for another kind.",
            number=min(cited),
        )
        raise UnclearDesignation(message)
    sides = ("ПР", "НЕ") if single_feature else ("ПР",)
    if others := [code for code in marking.codes if code not in sides]:
        template = (
            Phrase("A slot or depth gauge has a GO and a NOGO side: it has no %(code)s.")
            if single_feature
            else Phrase("A keyway plug or prism is a GO gauge only: it has no %(code)s.")
        )
        raise UnclearDesignation(template.filled(code=others[0]))


def _check_kind(marking: Marking) -> None:
    if not marking.words <= _OWN_WORDS:
        raise UnclearDesignation(
            Phrase("The marking names a keyway gauge and another kind too. Which is it?")
        )


def _gauge(marking: Marking) -> Gauge | None:
    named = {gauge for gauge, words in _GAUGE_WORDS.items() if words & marking.words}
    if _HUB.search(marking.typed_body):
        named.add(Gauge.PLUG)
    if len(named) > 1:
        raise UnclearDesignation(Phrase("A keyway plug is for a hub and a prism for a shaft. Which is it?"))
    return next(iter(named), None)


def _key(marking: Marking) -> Key:
    named = {key for key, name in _KEY_NAMES.items() if name.search(marking.typed_body)}
    named |= {key for key, standard in KEY_STANDARDS.items() if standard[:5] in marking.cited_standards}
    if typed := option_text(marking, "key"):
        chosen = {key for key, name in _KEY_NAMES.items() if name.fullmatch(typed)}
        if not chosen:
            message = Phrase(
                "“%(text)s” is not a kind of key. Write key=parallel, key=taper or key=woodruff.", text=typed
            )
            raise UnclearDesignation(message)
        named |= chosen
    if len(named) > 1:
        first, second, *_ = sorted(key.value for key in named)
        message = Phrase(
            "The marking names two kinds of key. Is it key=%(first)s or key=%(second)s?",
            first=first,
            second=second,
        )
        raise UnclearDesignation(message)
    return next(iter(named), Key.PARALLEL)


def _series(marking: Marking, key: Key) -> str:
    named = {*_SERIES.findall(marking.typed_body), option_text(marking, "series")} - {""}
    if named and key != Key.WOODRUFF:
        raise UnclearDesignation(
            Phrase("Only a Woodruff key has a series. Add key=woodruff or leave it out.")
        )
    if len(named) > 1 or not named <= {"1", "2"}:
        raise UnclearDesignation(Phrase("The series of a Woodruff key is either 1 or 2."))
    return str(next(iter(named), ""))
