"""The words that search understands, in English and Russian, and the gauges that each stands for."""

import re
from collections.abc import Callable, Iterable
from datetime import date
from functools import reduce
from operator import or_
from typing import NamedTuple

from django.db.models import Q

from gaugetrack.common.text import whole_words_pattern
from gaugetrack.registry.choices import TYPED_FAMILIES, Status
from gaugetrack.registry.groups import FAILED
from gaugetrack.registry.models import LimitSet
from gaugetrack.registry.no_limits import NO_LIMITS_FAMILY

_ADJECTIVE = "(?:ый|ой|ая|ое|ые|ых)"
_PARTICIPLE = f"(?:[аоы]|н{_ADJECTIVE})?"

FILLERS = re.compile(r"(?i)an?|the|or|или|gau?ges?|калибры?")


class Word(NamedTuple):
    pattern: re.Pattern[str]
    condition: Callable[[date], Q]  # Of today.


def with_any_trait(traits: Iterable[str]) -> Q:
    sets = LimitSet.objects.filter(reduce(or_, (Q(traits__contains=f" {trait} ") for trait in traits)))
    return Q(limit_set__in=sets.values("pk"))


def _word(pattern: str, condition: Callable[[date], Q]) -> Word:
    return Word(re.compile(rf"(?i)(?<!\S)(?:{pattern})[,;.]?(?!\S)"), condition)


def _status(pattern: str, status: Status) -> Word:
    return _word(pattern, lambda today: Q(status=status))


def _kind(pattern: str, traits: str, marked: str) -> Word:
    """`marked` is how the marking of a special gauge, or of one without limits, would say it."""
    in_marking = Q(family__in=TYPED_FAMILIES) & Q(
        designation__regex="|".join(map(whole_words_pattern, marked.split()))
    )
    if traits == "go":
        in_marking &= ~Q(designation__regex="|".join(map(whole_words_pattern, ("NO GO", "NO-GO", "NOT GO"))))
    return _word(pattern, lambda today: Q(*(with_any_trait([each]) for each in traits.split())) | in_marking)


def _fit(today: date) -> Q:
    return (
        Q(status__in=(Status.IN_STORE, Status.ISSUED))
        & (Q(due_date=None) | Q(due_date__gte=today))
        & (Q(gaugings_left=None) | Q(gaugings_left__gt=0))
    )


WRITTEN_OFF = _status(f"written[ -]off|списан{_PARTICIPLE}", Status.WRITTEN_OFF)

# In both lists a phrase comes before the words that it holds.
STATES = (
    _word(
        f"unfit|not fit|не ?год(?:ен|н[аоы]|н{_ADJECTIVE})",
        lambda today: FAILED | Q(status=Status.BLOCKED),
    ),
    _word(f"fit|год(?:ен|н[аоы]|н{_ADJECTIVE})", _fit),
    _word(
        f"not overdue|in date|не ?просрочен{_PARTICIPLE}",
        lambda today: Q(due_date__gte=today),
    ),
    _word(f"overdue|просрочен{_PARTICIPLE}", lambda today: Q(due_date__lt=today)),
    _word("(?:without|no) limits|без пределов", lambda today: Q(family=NO_LIMITS_FAMILY)),
    _status("in (?:the )?(?:store|stock)|на складе|в кладовой", Status.IN_STORE),
    _status("in (?:the )?lab(?:oratory)?|в лаборатории", Status.IN_LABORATORY),
    _status("in repair|в ремонте", Status.IN_REPAIR),
    _word(f"not issued|не ?выдан{_PARTICIPLE}", lambda today: ~Q(status=Status.ISSUED)),
    _status(f"issued|выдан{_PARTICIPLE}", Status.ISSUED),
    _status(f"blocked|заблокирован{_PARTICIPLE}|изъят[аоы]?(?: из обращения)?", Status.BLOCKED),
    _status(f"lost|(?:утерян|потерян){_PARTICIPLE}", Status.LOST),
    WRITTEN_OFF,
)
KINDS = (
    _kind("go[/-]no-?go|пр[/-]не", "go nogo", "GO/NOGO GO-NOGO ПР-НЕ ПР/НЕ"),
    _kind(f"not?[ -]?go|не ?проходн{_ADJECTIVE}|не", "nogo", "NOGO NO-GO НЕ"),
    _kind(f"go|пр|проходн{_ADJECTIVE}", "go", "GO ПР"),
    _kind(r"snap or ring|скоба (?:или кольцо|\(кольцо\))", "snap", "snap ring скоба кольцо"),
    _kind("plugs?|(?:калибр-)?пробк[аиу]", "plug", "plug пробка"),
    _kind("rings?|(?:калибр-)?кольц[оа]", "ring", "ring кольцо"),
    _kind("snaps?|(?:калибр-)?скоб[аыу]", "snap", "snap скоба"),
    _kind(f"thread(?:ed)?|резьбов{_ADJECTIVE}", "thread", "thread резьбовой резьбовая резьбовое"),
)
