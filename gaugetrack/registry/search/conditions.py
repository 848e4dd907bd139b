"""One search: a marking, words that are understood, and text to look for."""

import re
from collections.abc import Sequence
from datetime import date

from django.db.models import Q
from django.utils import timezone

from gaugetrack.common.text import comparable, searchable, tidy
from gaugetrack.registry.choices import TYPED_FAMILIES
from gaugetrack.registry.search.traits import code_trait
from gaugetrack.registry.search.words import FILLERS, KINDS, STATES, WRITTEN_OFF, Word, with_any_trait
from standards.searching import Search, split_search

_MOST_WORDS = 10
_QUOTED = re.compile(r'(?<!\S)["«“]([^"«»“”]+)["»”]')
_DIAMETER_SIGN = re.compile(r"^[ØФ](?=[0-9])")
_DAY = re.compile(r"([0-9]{2})\.([0-9]{2})\.([0-9]{4})")


def search_condition(typed: str) -> Q:
    """Text in quotation marks is only looked for. A gauge's whole number always finds it."""
    typed, today = tidy(typed), timezone.localdate()
    quoted = [Q(search_text__contains=searchable(text)) for text in _QUOTED.findall(typed)]
    states, text = _understood(_QUOTED.sub(" ", typed), STATES, today)
    search = split_search(text)
    kinds, unknown = _understood(text, KINDS, today)
    words = _understood(" ".join(search.words), KINDS, today)[1].split()
    if not (quoted or states or kinds or search.designation):
        return _holding(words)
    what = _marked(search, _without(unknown.split(), words), kinds) if search.designation else kinds
    described = _holding([word for word in words if not FILLERS.fullmatch(word)])
    # The test of the text adds nothing, but tells `Listing` to read the index for search.
    numbered = Q(search_text__startswith=searchable(typed)) & Q(number_key=comparable(typed))
    return Q(*quoted) & states & described & what | numbered


def asks_for_written_off(typed: str) -> bool:
    return bool(WRITTEN_OFF.pattern.search(_QUOTED.sub(" ", tidy(typed))))


def _understood(text: str, known: Sequence[Word], today: date) -> tuple[Q, str]:
    """What the known words ask for, and the text without them."""
    asked = Q()
    for word in known:
        text, times = word.pattern.subn(" ", text)
        if times:
            asked &= word.condition(today)
    return asked, text


def _without(words: list[str], others: Sequence[str]) -> list[str]:
    for other in others:
        if other in words:
            words.remove(other)
    return words


def _holding(words: Sequence[str]) -> Q:
    return Q(*map(_holding_word, words[:_MOST_WORDS]))


def _holding_word(word: str) -> Q:
    word = searchable(word)
    if day := _DAY.fullmatch(word):  # An own field keeps its date year first.
        return Q(search_text__contains=word) | Q(search_text__contains="-".join(day.groups()[::-1]))
    return Q(search_text__contains=_DIAMETER_SIGN.sub("", word))


def _marked(search: Search, typed: Sequence[str], kinds: Q) -> Q:
    """Gauges of this designation, and those that only mention it: in their number or a note, say."""
    designation, phrase = search.designation, " ".join(typed)
    same = Q(designation=designation) | Q(designation__startswith=f"{designation} ")
    same &= with_any_trait(map(code_trait, search.codes)) if search.codes else kinds
    # 125H7 and M10-6g-LH hold the letters of 25H7 and M10-6g, but are other gauges.
    in_passing = Q(search_text__contains=f" {searchable(phrase)}") & ~Q(designation__icontains=designation)
    by_text = Q(family__in=TYPED_FAMILIES)
    others = _holding(typed) & (by_text | Q(number_key__contains=comparable(phrase)) | in_passing)
    others |= by_text & Q(search_text__contains=searchable(designation))
    if phrase.islower() and (kinds or not search.codes):  # Shift may have been spared: 25h7 for 25H7.
        others |= Q(designation__iexact=designation) & ~Q(designation=designation)
    return same | others & kinds
