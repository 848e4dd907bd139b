"""What people write in a study's table."""

import re
from decimal import Decimal

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import parse_number
from gaugetrack.common.phrases import Phrase

_HEADINGS = {
    "part": "part parts sample item piece деталь детали образец образца изделие изделия",
    "appraiser": "appraiser appraisers operator operators inspector assessor "
    "оператор оператора контролер контролера исполнитель",
    "trial": "trial run repeat replicate rep попытка попытки повтор повтора опыт опыта серия",
    "value": "value values reading readings measurement measurements result decision rating "
    "значение результат показание отсчет решение измерение измерения замер замера",
    "reference": "reference ref standard truth эталон эталонное эталонный опорное",
    "unit": "unit units ед единица единицы",
    "ignored": "note notes comment date time mean average range code "
    "примечание дата время среднее размах код",
}
_ROLES = {word: role for role, words in _HEADINGS.items() for word in words.split()}
_NUMBERING = {"no", "n", "number", "id", "номер", "п"}
_UNITS = {
    "1": "mm millimetres millimeters мм",
    "0.001": "um μm micron microns micrometres micrometers мкм микрон микроны микронах",
    "25.4": "in inch inches дюйм дюймы дюймах",
    "0.0000254": "uin μin microinch microinches",
}
_MM_IN = {word: Decimal(mm) for mm, words in _UNITS.items() for word in words.split()}
_ACCEPT = "1 + ok go pass accept accepted good yes y true да годен годна годная годный г"
_REJECT = "0 - − nok ng nogo no-go fail reject rejected bad no n false нет брак негоден негодна негодная б"
_DECISIONS = {**dict.fromkeys(_ACCEPT.split(), 1), **dict.fromkeys(_REJECT.split(), 0)}


def _words(heading: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", heading.casefold().replace("ё", "е"))


def role_of(heading: str) -> str:
    """Empty for a column of results that names its own place, such as “A1” or “Trial 2”."""
    words = _words(heading)
    if any(word.isdecimal() for word in words):
        return ""
    roles = [_ROLES[word] for word in words if word in _ROLES]
    numbers = "№" in heading or "#" in heading or not _NUMBERING.isdisjoint(words)
    if not roles:
        return "number" if numbers and _NUMBERING.issuperset(words) else ""
    if roles[:2] == ["reference", "value"]:
        return "reference_value"
    return "trial" if roles == ["value"] and numbers else roles[0]


def is_unit(heading: str) -> bool:
    return heading.strip().casefold() in _MM_IN


def mm_in_unit_of(text: str) -> Decimal | None:
    """By its last word, if that is a unit."""
    words = _words(text)
    return _MM_IN.get(words[-1]) if words else None


def name_and_number(heading: str) -> tuple[str, str] | None:
    """“A1” is A and 1; “Trial 2, mm” has no name."""
    heading = re.sub(rf"(?i)[\s,(\[]+({'|'.join(_MM_IN)})\.?[)\]]?$", "", heading)
    match = re.fullmatch(r"(.*?)(\d{1,4})\)?", heading[:100])
    if match is None:
        return None
    words = re.split(r"[\s_.,:(№#/–-]+", match[1])
    name = " ".join(word for word in words if word and word.casefold().replace("ё", "е") not in _ROLES)
    return name, str(int(match[2]))


def decision_in(text: str) -> Decimal:
    word = re.sub(r"\s+|[.,]0+$", "", text.casefold())
    if word not in _DECISIONS:
        raise Refusal(
            Phrase("“%(text)s” is not a decision. Write 1 for accept and 0 for reject.", text=text[:40])
        )
    return Decimal(_DECISIONS[word])


def number_in(text: str) -> Decimal:
    """A spreadsheet may write its numbers with an exponent."""
    if re.fullmatch(r"[+-]?[0-9]([.,][0-9]+)?[eE][+-][0-9]{1,2}", text):
        text = f"{Decimal(text.replace(',', '.')):f}"
    return parse_number(text)
