"""Intervals, states and damage as registers word them."""

import re
from decimal import Decimal
from functools import lru_cache

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.registry.choices import Status
from gaugetrack.registry.services import checked_interval
from inspection.judging.damage import damage_in

NOTHING = frozenset(("", "-", "–", "—", "--", "нет", "н/д", "n/a", "na", "none", "null"))

_NAMED_INTERVALS = {
    **dict.fromkeys(("ежегодно", "год", "annual", "annually", "yearly"), 12),
    **dict.fromkeys(("полгода", "полугодие"), 6),
    **dict.fromkeys(("ежеквартально", "квартал", "quarterly"), 3),
    **dict.fromkeys(("ежемесячно", "месяц", "monthly"), 1),
}
_INTERVAL = re.compile(r"(\d{1,4}(?:[.,]\d{1,15})?(?:e\+?0?\d)?) ?(.*)")
_UNITS = {
    "times a year": r"раза? в год|(times )?(per|a) year",
    "months": r"мес\w*|м|mo|mos|mths?|month(s|\(s\))?|m",
    "years": r"год(а|ы|ах)?|лет|г|y|yrs?|year(s|\(s\))?",
    "weeks": r"нед\w*|w|wks?|week(s|\(s\))?",
    "days": r"дн\w*|день|сут\w*|d|day(s|\(s\))?",
}
_TIMES = re.compile(r"(?:([1-9]\d?) )?раза? в (.+)")

# The first that fits decides, so «не годен» comes before «годен».
_STATES = (
    (Status.WRITTEN_OFF, r"списа[нт]|written.off|scrap|retire|dispos"),
    (Status.LOST, r"утер|утрач|потер|lost|missing"),
    (Status.IN_REPAIR, r"ремонт|repair"),
    (
        Status.BLOCKED,
        r"брак|износ|изнош|\bн[е/] ?(при)?год|неиспр|несоотв|неработ|нерабоч|блокир|изъя|запрещ|приостанов"
        r"|worn|reject|fail|block|unfit|unusable|non.?conform|unserviceable|quarantin|condemn|withdrawn"
        r"|out.of.(service|order|tol)|^(nok|not ok|damaged|broken|defective|поврежден|сломан)",
    ),
    (Status.AWAITING, r"ожида|лаборатор|на (по|про)верке|на контроле|на калибровке|awaiting|laboratory"),
    (None, r"\bне|\bnot?\b|\bnon\b|out of|\?|условн|огранич|conditional|limited|restrict"),
    # Only as the first word: «снят с эксплуатации» has such a word too.
    (
        Status.IN_STORE,
        r"^(находится |признан |технически )?(в |на |in.)?"
        r"((при)?год(ен|н)|исправ(ен|н)|эксплуат|работ|рабоч|кладов|склад|хранени|выдан|нов|действ|соотв|просроч"
        r"|норм|stor(e|age)|stock|issued|usable|conform|ok\b|pass|accept|good|active"
        r"|(use|service|new|fit)\b|overdue|допуске|tolerance|поверен|(от)?калиброван|calibrated|current"
        r"|expired|past due|(срок \w* ?)?ист[её]к|[+✓✔]$)",
    ),
)
_BYGONE = re.compile(r"после ремонта|без износа|after repair")
# Narrower than the states, since it is tried on free text.
_UNFIT = re.compile(
    r"(?i)(списан|утерян|утрачен|изношен|изъят|забракован|брак|не ?(при)?год(ен|ный|на)|не ?соответствует"
    r"|в ремонте|scrapped|written.off|lost|rejected|fail(ed)?|worn.out|unfit|неисправ(ен|н)"
    r"|out.of.(service|order|tolerance)|unserviceable|quarantined|condemned|do not use)[аоы]?\b"
)
_OVERDUE = re.compile(r"(?i)просроч|ист[её]к|overdue|expired|past due")
_OF_THE_UNFIT = re.compile(
    r"(?i)\b(списанн|утерянн|изношенн|(за)?бракованн|не(при)?годн|изъят|брак\b"
    r"|scrapped|written.off|rejected|retired)"
)
# What a register's cell says of a sound gauge, beside the ordinary ways to say that there is no damage.
_SOUND = re.compile(r"(?i)([+0]+|годен|соотв\w*|удовл\w*|null|false|ложь|pass(ed)?|good)\.?")


@lru_cache(maxsize=1000)
def interval_in(text: str, *, unit: str = "months") -> int:
    """In months. `unit` is what a bare number counts, in the file's words."""
    months = _months(tidy(text).lower().rstrip("."), tidy(unit).lower().rstrip("."))
    if months is None or months % 1:
        raise Refusal(Phrase("Give the interval in whole months, such as 12."))
    checked_interval(int(months))
    return int(months)


@lru_cache(maxsize=100)
def interval_unit_in(heading: str) -> str:
    words = tidy(heading).lower()
    return next((unit for unit, each in _UNITS.items() if re.search(rf"\b({each})\b", words)), "months")


def _months(text: str, unit: str) -> Decimal | None:
    if times := _TIMES.fullmatch(text):
        span = _months(times[2], unit)
        return span and span / int(times[1] or 1)
    if match := _INTERVAL.fullmatch(text):
        return _in_months(Decimal(match[1].replace(",", ".")), match[2] or unit)
    return Decimal(_NAMED_INTERVALS[text]) if text in _NAMED_INTERVALS else None


def _in_months(count: Decimal, spelled: str) -> Decimal | None:
    unit = next((unit for unit, each in _UNITS.items() if re.fullmatch(each, spelled)), None)
    if unit in ("days", "weeks"):
        days = count * (7 if unit == "weeks" else 1)
        months = round(days * 12 / 365)
        return Decimal(months) if 30 * months <= days <= 31 * months else None
    if unit == "times a year":
        return count and 12 / count
    return count * (12 if unit == "years" else 1) if unit else None


@lru_cache(maxsize=1000)
def state_in(text: str) -> Status | None:
    """What a status or a verdict says of a gauge's fitness; None if the words are not known."""
    words = _BYGONE.sub("", tidy(text).lower()).strip(" ,")
    return next((state for state, pattern in _STATES if re.search(pattern, words)), None)


def calls_unfit(text: str) -> bool:
    return bool(_UNFIT.match(text.strip()))


def calls_overdue(text: str) -> bool:
    return bool(_OVERDUE.search(text))


@lru_cache(maxsize=1000)
def heads_the_unfit(title: str) -> bool:
    return bool(_OF_THE_UNFIT.search(title))


def tells_of_damage(text: str) -> bool:
    return bool(damage_in(text)) and not _SOUND.fullmatch(tidy(text))
