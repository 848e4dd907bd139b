"""Finding what a typed name or a scanned badge stands for. Nothing here writes."""

from collections.abc import Iterable, Sequence
from typing import TypeVar, cast

from django.db.models import QuerySet

from gaugetrack.common.text import tidy
from gaugetrack.directory.keys import name_key
from gaugetrack.directory.layouts import under_either_layout
from gaugetrack.directory.models import Badge, Holder, Listed, Shop

Entry = TypeVar("Entry", bound=Listed)


def present(model: type[Entry]) -> QuerySet[Entry]:
    return model._default_manager.filter(successor=None)


def holder_names() -> list[str]:
    return list(present(Holder).order_by("name").values_list("name", flat=True))


def all_names(entry: Listed) -> list[str]:
    """The present one and the former ones."""
    return [entry.name, *entry.former().values_list("name", flat=True)]


def entry_named(model: type[Entry], text: str) -> Entry | None:
    alike = model._default_manager.filter(key=name_key(text)).select_related("successor").order_by("rank")
    return _meant(tidy(text), list(alike))


def entry_by_text(model: type[Entry], text: str) -> Entry | None:
    """A holder is also found by a badge."""
    return cast("Entry | None", holder_by_scan(text)) if model is Holder else entry_named(model, text)


def shop_spelling(text: str) -> str:
    """For a filter: the present name of the shop, or the text itself if no shop is known by it."""
    shop = entry_named(Shop, text)
    return shop.name if shop else tidy(text)


def shop_spellings(texts: Iterable[str]) -> dict[str, str]:
    """What `shop_named` would answer to each text in turn, in one query and without adding any."""
    by_key: dict[str, list[Shop]] = {}
    for shop in Shop.objects.select_related("successor").order_by("rank"):
        by_key.setdefault(shop.key, []).append(shop)
    spellings = {}
    for text in dict.fromkeys(texts):
        name = tidy(text)
        spellings[text] = str(_meant(name, by_key.setdefault(name_key(name), [Shop(name=name)])))
    return spellings


def badge_by_scan(typed: str) -> Badge | None:
    codes = [code.upper() for code in under_either_layout(tidy(typed))]
    badges = Badge.objects.filter(code__in=codes).select_related("holder")
    return min(badges, key=lambda badge: codes.index(badge.code), default=None)


def holder_by_scan(typed: str) -> Holder | None:
    """By badge or by name. A badge that nobody has named yet is listed as a holder, under its code."""
    if badge := badge_by_scan(typed):
        return badge.holder
    name = tidy(typed)
    if looks_like_badge(name):
        # Letter for letter: the key D gives the Cyrillic В, which only looks like the Latin B.
        codes = under_either_layout(name)
        if unnamed := Holder.objects.filter(name__in=codes).select_related("successor"):
            holder = min(unnamed, key=lambda each: codes.index(each.name))
            return holder.current
    return entry_named(Holder, name)


def looks_like_badge(text: str) -> bool:
    return " " not in text and any(map(str.isdecimal, text))


def _meant(name: str, alike: Sequence[Entry]) -> Entry | None:
    """Spellings that were apart before there were lists stay apart until a manager merges them."""
    if not alike:
        return None
    entry = next((each for each in alike if each.name == name), alike[0])
    return entry.current
