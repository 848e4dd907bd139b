"""The words and element codes that stand around a size."""

import re
from enum import Enum, auto


class Word(Enum):
    PLUG = auto()
    SNAP = auto()
    RING = auto()
    PRISM = auto()
    CHECK = auto()
    HOLE = auto()
    SHAFT = auto()
    PLAIN = auto()
    THREAD = auto()
    KEYWAY = auto()
    DEPTH = auto()
    SETTING = auto()
    SORTING = auto()
    LEFT = auto()
    ADJUSTABLE = auto()
    SOLID = auto()
    FILLER = auto()  # Says nothing about the limits.
    METRIC = auto()
    METRIC_OR_MM = auto()  # In English, "metric" may only mean that the size is not in inches.
    TRAPEZOIDAL = auto()
    TAPER = auto()  # A cone, or a kind of key.
    UNCOVERED = auto()  # A family that no standard here covers.


_ADJECTIVE = "(?:ый|ий|ой|ая|яя|ое|ее|ые|ие|ого|ых)"

_WORDS = {
    Word.PLUG: r"пробк[аиуе]|пробок|пробк?\.?|(?-i:КП)(?=[- ]?[øØфФМM]?[0-9])|plugs?",
    Word.SNAP: r"скоб[аыу]?|скоб\.|ск\.|(?-i:КС)(?=[- ]?[øØфФ]?[0-9])|snaps?|gap",
    Word.RING: r"кольц[оа]|кольц\.?|колец|rings?",
    Word.PRISM: r"призм[аы]|prisms?",
    Word.CHECK: rf"контрольн{_ADJECTIVE}|контр[- ]?калибры?|контр(?:ольн)?\.?|check(?:ing)?",
    Word.HOLE: r"отверсти[еяй]|отв\.?|holes?|bore|внутр(?:енн[а-я]+|\.)?(?= резьб)|internal(?= thread)",
    Word.SHAFT: r"вал(?:а|ы|ов)?|shafts?|наруж(?:н[а-я]+|н?\.)?(?= резьб)|external(?= thread)",
    Word.PLAIN: r"глад(?:к[а-я]*)?\.?|гл\.?|plain|smooth",
    Word.THREAD: r"резьб(?:ов[а-я]*|[аыеу]|ой)?\.?|резь?\.?|thread(?:ed|s)?|thr?d\.?|screw",
    Word.METRIC: r"метрич[а-я]*\.?|метр\.?",
    Word.METRIC_OR_MM: r"metric",
    # Before a size, Tr is part of the designation.
    Word.TRAPEZOIDAL: r"трап(?:ец[а-я]*)?\.?|trap(?:ez[a-z]*)?\.?|[TТ][RРP](?!\.? ?[0-9])\.?",
    Word.KEYWAY: rf"шпоночн{_ADJECTIVE}|шп\.?|keyway",
    Word.DEPTH: r"глубиномер|уступомер|высотомер|глубин[аы]|глуб\.|уступа?|depth|step",
    Word.SETTING: rf"установочн{_ADJECTIVE}|устан(?:ов)?\.?|уст\.|setting",
    Word.SORTING: rf"сортировочн{_ADJECTIVE}|sorting",
    Word.LEFT: rf"лев{_ADJECTIVE}|лев\.?|left(?:[- ]?hand(?:ed)?)?|l[./]h\.?",
    Word.SOLID: rf"не ?регулируем{_ADJECTIVE}|нерег(?:ул(?:ир)?)?\.?|non-?adjustable|solid",
    Word.ADJUSTABLE: rf"регулируем{_ADJECTIVE}|регул(?:ир)?\.?|рег\.|adjustable",
    Word.FILLER: (
        r"калибр[аы]?|кал(?:ибр?)?\.|к-р|[кk](?=[-.] ?(?:кольц|проб|скоб|призм))|gau?ges?|limit|working"
        r"|для(?: контроля)?|for|мм\.?|mm|диаметр(?:ом|а)?|диам\.?|dia(?:meter|\.)?"
        r"|[øØ⌀∅фφ](?= ?[0-9])|размер(?:ом|а)?|size|(?:пол[ея] )?допуск(?:а|ом)?|tol(?:erance|\.)?"
        r"|(?:class|кл(?:асс)?\.?(?: точн(?:ости|\.))?|степень точности)(?=:? ?(?:[3-9][eghен]|[hн][0-9]))"
    ),
}

# К, Р, Н, Е and У are often typed in Latin.
_K, _GO, _NOGO = "[КK]", "П[РP]", "[НH][ЕE]"
_GO_WORD = rf"проходн{_ADJECTIVE}|прох(?:одн?)?\.?"
_SETTING = "[УY]"
_SORTING = "(?:[СC][РP]|SR)"

# Each code under its GOST spelling. A longer code comes before those that it begins with.
_CODES = {
    "КПР-ПР": rf"(?:{_K}-?{_GO}-{_GO}|KPR-PR)",
    "КПР-НЕ": rf"(?:{_K}-?{_GO}-{_NOGO}|KPR-NE)",
    "КНЕ-ПР": rf"(?:{_K}-?{_NOGO}-{_GO}|KNE-PR)",
    "КНЕ-НЕ": rf"(?:{_K}-?{_NOGO}-{_NOGO}|KNE-NE)",
    "КИ-НЕ": rf"(?:{_K}-?И-{_NOGO}|KI-NE)",
    "У-СР1": rf"[УYU]-?{_SORTING}(?:1(?![0-9])| ?₁)",
    "У-СР2": rf"[УYU]-?{_SORTING}(?:2(?![0-9])| ?₂)",
    "У-СР": rf"[УYU]-?{_SORTING}",
    "СР1": rf"{_SORTING}(?:1(?![0-9])| ?₁)",
    "СР2": rf"{_SORTING}(?:2(?![0-9])| ?₂)",
    "СР": _SORTING,
    "У-ПР": rf"{_SETTING}-?{_GO}|U-PR",
    "У-НЕ": rf"{_SETTING}-?{_NOGO}|U-NE",
    "К-ПР": rf"{_K} ?-? ?{_GO}|{_K}-(?:GO|PR)",
    "К-НЕ": rf"{_K} ?-? ?{_NOGO}|{_K}-(?:NOT?[- ]?GO|NE)",
    "К-И": rf"{_K} ?-? ?И|{_K}-(?:WEAR|I)",
    "НЕ": rf"не[- ]?(?:{_GO_WORD})|непр\.?|н/(?:{_GO_WORD}|пр\.?)|(?:[РP]-)?{_NOGO}|NOT?[-/ ]?GO|NE",
    "ПР": rf"{_GO_WORD}|(?:[РP]-)?{_GO}|GO|PR",
}

_MEANINGS: list[tuple[Word | str, str]] = [*_WORDS.items(), *_CODES.items()]
_LETTER = r"[^\W\d_]"

_ANY_TERM = "|".join(f"({pattern})" for _, pattern in _MEANINGS)

TERM = re.compile(
    rf"(?<!{_LETTER})(?=[^0-9 ])(?:{_ANY_TERM})(?:(?<=\.)|(?!{_LETTER}))"
    r"(?: ?\((?P<kind>[1-9][0-9]?)\))?",
    re.IGNORECASE,
)


def meaning(term: re.Match[str]) -> Word | str:
    """The word, or the element code, that a match of `TERM` stands for."""
    return next(name for (name, _), text in zip(_MEANINGS, term.groups(), strict=False) if text)
