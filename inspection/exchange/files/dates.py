"""Dates as people and spreadsheets write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from inspection.exchange.files.sheets import Question

DAY_FIRST, MONTH_FIRST = "dmy", "mdy"

_SERIAL_ORIGIN = date(1899, 12, 30)
_YEARS = range(1970, 2100)
_MONTHS = [
    re.compile(f"(?:{stems})[a-zа-я]*")
    for stems in (
        *("jan|янв", "feb|фев", "mar|мар", "apr|апр", "may|ма[йя]", "jun|июн"),
        *("jul|июл", "aug|авг", "sep|сен", "oct|окт", "nov|ноя", "dec|дек"),
    )
]
_TRIMMINGS = re.compile(
    r"^'|^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? "
    r"|(?:,? |t)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[+-]\d\d:?(?:\d\d)?)?$"
    r"|(?<=\d) ?(?:года?|г)?\.?(?=$|,? \d{1,2}:)|(?<=\d)(?:st|nd|rd|th)\b|[«»\"]"
)
_YEAR_FIRST = re.compile(r"(\d{4})[-./ ](\d\d?)[-./ ](\d\d?)|(\d{4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?) ?([-./, ]) ?(\d\d?) ?[-./, ] ?(\d{4}|\d\d)")
_NAMED = re.compile(r"(?:(\d\d?)[-./ ]*([a-zа-я]+)|([a-z]+)[-. ]*(\d\d?)\b)[-./, ]*(\d{4}|\d\d)")
_SERIAL = re.compile(r"(\d{5})(?:[.,]\d+)?")
_MONTH_ALONE = re.compile(r"(\d\d?|[a-zа-я]+)[-./, ]+(\d{4})|(\d{4})[-./](\d\d?)")
_QUARTER = re.compile(r"(?:([1-4]|i{1,3}|iv)(?:-?й)? ?кв[а-я]*|q([1-4]))[-./, ]*(\d{4})")
_QUARTERS = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
# «Sep-26» may be a day as well as a year, so it is only ever a guess.
_SHORT_YEAR = re.compile(r"([a-zа-я]{3,}\.?[-./ ]|\d\d/|0\d\.)(\d\d)")
_UNTIL = re.compile(r"(?i)^(до|по|until|till) ")
# Spares the columns of names and notes a full reading.
_MAY_HOLD_A_DATE = re.compile(
    rf"(?i)\d\W+\d|^\W*\d{{5}}|\b(?:{'|'.join(each.pattern for each in _MONTHS)}|кв|q\d).*\d\d"
)
_ENDING = re.compile(r"(?i)(?:\b(?:до|по|to|until) |[./]\d{4} ?[-–—] ?)(\d\d?[./]\d\d?[./]\d{2,4})\b")
_VALID_UNTIL = re.compile(
    r"(?i)(?<!не )(?:(?:год(?:ен|на)|действ\w+|поверен\w?|калиброван\w?|поверка|калибровка) (?:до|по)"
    r"|(?:valid|good|ok|calibrated) (?:to|until|till|through)|expires|cal due):? "
    r"((?:\d\d? )?(?:[^\W\d]+ (?:\d\d?, )?)?(?:\d+[-./][-./\d]*\d|20\d\d))"
)


def date_order_of(texts: Iterable[str]) -> str:
    """For dates with slashes or hyphens: what the file's other dates prove. With dots, the day is first."""
    proven, doubtful = set(), ""
    for text in texts:
        if not (match := _YEAR_LAST.fullmatch(_bare(text))):
            continue
        first, second = int(match[1]), int(match[3])
        if first <= 12 < second <= 31:
            proven.add(MONTH_FIRST)
        elif second <= 12 < first <= 31 and match[2] != ".":
            proven.add(DAY_FIRST)
        elif first != second and max(first, second) <= 12 and match[2] != ".":
            doubtful = doubtful or tidy(text)
    if doubtful and len(proven) != 1:
        message = Phrase("In the date %(text)s, which comes first: the day or the month?", text=doubtful)
        choices = [(DAY_FIRST, Phrase("The day: 31/08/2026")), (MONTH_FIRST, Phrase("The month: 08/31/2026"))]
        raise Question(message, "date_order", choices)
    return MONTH_FIRST if proven == {MONTH_FIRST} else DAY_FIRST


@lru_cache(maxsize=20_000)
def parse_date(text: str, order: str) -> date:
    with suppress(ValueError):
        if (day := _read(_bare(text), order)) and day.year in _YEARS:
            return day
    raise Refusal(Phrase("This is not a date. Write it like 31.08.2026 or 2026-08-31."), code="bad_date")


@lru_cache(maxsize=20_000)
def earliest_day(text: str, order: str) -> date:
    """A whole date, or the first day of a month or a quarter: a later one may be more than was meant."""
    text = _UNTIL.sub("", text.strip())
    with suppress(ValueError):
        if (day := _period_start(_bare(text))) and day.year in _YEARS:
            return day
    return parse_date(text, order)


@lru_cache(maxsize=1000)
def valid_until_in(words: str) -> str:
    """The date in words such as «годен до 10.09.2026»."""
    match = _VALID_UNTIL.search(words)
    return match[1] if match else ""


@lru_cache(maxsize=20_000)
def dates_guessed(text: str) -> tuple[date, ...]:
    """Every day that a cell of an unknown column may mean."""
    if not _MAY_HOLD_A_DATE.search(text):
        return ()
    ending = _ENDING.search(text)
    text = valid_until_in(text) or (ending[1] if ending else text)
    if match := _SHORT_YEAR.fullmatch(_bare(text)):
        text = f"{match[1]}20{match[2]}"
    days = []
    for order in (DAY_FIRST, MONTH_FIRST):
        with suppress(Refusal):
            days.append(earliest_day(text, order))
    return tuple(days)


def is_serial(text: str) -> bool:
    """A spreadsheet's count of days, which a price or a serial number looks just like."""
    return bool(_SERIAL.fullmatch(text))


def _period_start(text: str) -> date | None:
    if match := _QUARTER.fullmatch(text):
        quarter = _QUARTERS.get(match[1]) or int(match[1] or match[2])
        return date(int(match[3]), quarter * 3 - 2, 1)
    if match := _MONTH_ALONE.fullmatch(text):
        month = match[1] or match[4]
        named = (count for count, name in enumerate(_MONTHS, 1) if name.fullmatch(month))
        return date(int(match[2] or match[3]), next(named, 0) or int(month), 1)
    return None


def _bare(text: str) -> str:
    return _TRIMMINGS.sub("", re.sub("[‐‑–—−]", "-", tidy(text).lower()))


def _read(text: str, order: str) -> date | None:
    if match := _YEAR_FIRST.fullmatch(text):
        return date(*(int(part) for part in match.groups() if part))
    if match := _SERIAL.fullmatch(text):
        return _SERIAL_ORIGIN + timedelta(days=int(match[1]))
    if match := _YEAR_LAST.fullmatch(text):
        if match[2] == "-" and len(match[4]) == 2:
            return None  # 26-08-25 may start with the year.
        day, month = int(match[1]), int(match[3])
        if order == MONTH_FIRST and match[2] != ".":
            day, month = month, day
        return date(_year(match[4]), month, day)
    if match := _NAMED.fullmatch(text):
        for month, name in enumerate(_MONTHS, 1):
            if name.fullmatch(match[2] or match[3]):
                return date(_year(match[5]), month, int(match[1] or match[4]))
    return None


def _year(digits: str) -> int:
    year = int(digits)
    return year if len(digits) == 4 else year + (1900 if year >= 70 else 2000)
