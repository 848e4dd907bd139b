"""Intervals and states as registers word them."""

import re
from decimal import Decimal
from functools import lru_cache

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.registry.choices import Status
from gaugetrack.registry.services import checked_interval

_NAMED_INTERVALS = {
    **dict.fromkeys(("ежегодно", "год", "annual", "annually", "yearly"), 12),
    **dict.fromkeys(("полгода", "полугодие"), 6),
    **dict.fromkeys(("ежеквартально", "квартал", "quarterly"), 3),
    **dict.fromkeys(("ежемесячно", "месяц", "monthly"), 1),
}
_INTERVAL = re.compile(
    r"(\d{1,4}(?:[.,]\d{1,15})?(?:e\+?0?\d)?) ?(?:(мес\w*|м|mo\w*|m)|(года?|лет|г|y|yrs?|years?))?"
)
_TIMES = re.compile(r"(?:([1-9]\d?) )?раза? в (.+)")

# The first that fits decides, so «не годен» comes before «годен».
_STATES = (
    (Status.WRITTEN_OFF, r"списан|written.off|scrap|retired|disposed"),
    (Status.LOST, r"утер|утрач|потер|lost|missing"),
    (Status.IN_REPAIR, r"ремонт|repair"),
    (
        Status.BLOCKED,
        r"брак|износ|изнош|\bне ?(при)?год|неиспр|блокир|изъят|worn|reject|fail|block|unfit|unusable",
    ),
    (Status.AWAITING, r"ожида|лаборатор|на (по|про)верке|на контроле|на калибровке|awaiting|laboratory"),
    (None, r"\bне\b|\bnot?\b|\bnon\b|inactive|out of"),
    (
        Status.IN_STORE,
        r"год(ен|н)|исправ|эксплуат|работ|кладов|склад|хранени|выдан|нов|действ|соответств|просроч|норм"
        r"|store|stock|issued|usable|conforming|\bok\b|pass|good|active|in.(use|service)|\bnew\b|\bfit\b|overdue",
    ),
)


@lru_cache(maxsize=1000)
def interval_in(text: str, *, unit_months: int = 1) -> int:
    """In months. `unit_months` is what a bare number counts."""
    months = _months(tidy(text).lower().rstrip("."), unit_months)
    if months is None or months % 1:
        raise Refusal(Phrase("Give the interval in whole months, such as 12."))
    checked_interval(int(months))
    return int(months)


def _months(text: str, unit_months: int) -> Decimal | None:
    if times := _TIMES.fullmatch(text):
        span = _months(times[2], unit_months)
        return span and span / int(times[1] or 1)
    if match := _INTERVAL.fullmatch(text):
        return Decimal(match[1].replace(",", ".")) * (12 if match[3] else 1 if match[2] else unit_months)
    return Decimal(_NAMED_INTERVALS[text]) if text in _NAMED_INTERVALS else None


@lru_cache(maxsize=1000)
def state_in(text: str) -> Status | None:
    """What a status or a verdict says of a gauge's fitness; None if the words are not known."""
    return next((state for state, pattern in _STATES if re.search(pattern, tidy(text).lower())), None)
