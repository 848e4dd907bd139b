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
