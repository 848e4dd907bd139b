"""Judging a thread ring or snap by its check plugs, without a number."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import Any

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable
from gaugetrack.common.verdict import Verdict, worst
from inspection.judging.naming import element_name
from standards.limits import CheckPlug, CheckRole, Element

# A plug that must not enter may still start by this much, from each face.
ALLOWED_TURNS = Decimal(1)
MUST_NOT_ENTER = (CheckRole.NEW, CheckRole.WEAR)


@dataclass(frozen=True)
class Check:
    """One try of a check plug.

    `enters` means right through for a plug that must enter, without play for a setting plug, and more
    than one turn for a plug that must not. `turns`, from the face where it went furthest, can stand in.
    `gauge` is the inventory number of the plug that was used.
    """

    element: str
    plug: str
    enters: bool | None = None
    turns: Decimal | None = None
    gauge: str = field(default="", repr=False)  # See `Entry.digest`.


@dataclass(frozen=True)
class JudgedCheck:
    """`gauge_id` and `gauge_due` are those of the registered plug, as it stood on the day."""

    check: Check
    plug: CheckPlug
    verdict: Verdict
    gauge_id: int | None = None
    gauge_due: date | None = None

    @property
    def result(self) -> Phrase:
        return result_words(self.plug.role, bool(self.check.enters))

    def to_stored(self) -> dict[str, Any]:
        turns, due = self.check.turns, self.gauge_due
        named = {"gauge": self.check.gauge, "gauge_id": self.gauge_id, "gauge_due": due and due.isoformat()}
        return {
            "element": self.check.element,
            "plug": self.plug.code,
            "mark": self.plug.mark,
            "role": self.plug.role.value,
            "enters": self.check.enters,
            "turns": None if turns is None else f"{turns:f}",
            "verdict": self.verdict.value,
            **{name: value for name, value in named.items() if value},
        }

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "JudgedCheck":
        turns = None if stored["turns"] is None else Decimal(stored["turns"])
        return cls(
            Check(stored["element"], stored["plug"], stored["enters"], turns, stored.get("gauge", "")),
            CheckPlug(stored["plug"], stored["mark"], CheckRole(stored["role"])),
            Verdict(stored["verdict"]),
            stored.get("gauge_id"),
            date.fromisoformat(stored["gauge_due"]) if "gauge_due" in stored else None,
        )


def result_words(role: CheckRole, enters: bool) -> Phrase:
    if role == CheckRole.ENTERS:
        return Phrase("screws right through") if enters else Phrase("does not screw through")
    if role == CheckRole.SETTING:
        return Phrase("fits without play") if enters else Phrase("does not fit")
    return Phrase("enters more than a turn") if enters else Phrase("does not enter")


def judge_check(element: Element, check: Check) -> JudgedCheck:
    """The best verdict that this one result still allows."""
    plug = _plug_named(element, check.plug)
    enters = _enters(plug, check)
    if plug.role in MUST_NOT_ENTER:
        may_wear = plug.role == CheckRole.NEW and any(
            other.role == CheckRole.WEAR for other in element.check_plugs
        )
        otherwise = Verdict.USABLE if may_wear else Verdict.WORN_OUT
        verdict = otherwise if enters else Verdict.NEW_CONFORMING
    else:
        verdict = Verdict.NEW_CONFORMING if enters else Verdict.REJECTED
    return JudgedCheck(replace(check, element=element.code, plug=plug.code, enters=enters), plug, verdict)


def verdict_by_checks(element: Element, judged: Sequence[JudgedCheck]) -> Verdict | None:
    """None while the plugs tried do not show that the element is short of its wear limit."""
    if not judged:
        return None
    verdict = worst(each.verdict for each in judged)
    if not verdict.passes:
        return verdict
    tried = {each.plug.role for each in judged}
    offered = {plug.role for plug in element.check_plugs}
    if CheckRole.SETTING in offered - tried:
        return None
    if verdict == Verdict.NEW_CONFORMING and offered - {CheckRole.WEAR} <= tried:
        return verdict
    short_of_the_limit = CheckRole.WEAR in tried or (CheckRole.NEW in tried and verdict != Verdict.USABLE)
    return Verdict.USABLE if short_of_the_limit else None


def check_failures(element: Element, judged: Sequence[JudgedCheck]) -> list[Phrase]:
    return [
        Phrase(
            "%(code)s: check plug %(mark)s (%(plug)s) %(result)s.",
            code=element_name(element),
            mark=each.plug.mark,
            plug=each.plug.code,
            result=each.result,
        )
        for each in judged
        if not each.verdict.passes
    ]


def _plug_named(element: Element, name: str) -> CheckPlug:
    for plug in element.check_plugs:
        if comparable(name) in (plug.code, comparable(plug.mark)):
            return plug
    if not element.check_plugs:
        raise _refusal(Phrase("%(code)s is not judged by check plugs.", code=element_name(element)))
    known = ", ".join(f"{plug.code} ({plug.mark})" for plug in element.check_plugs)
    raise _refusal(
        Phrase(
            "%(code)s has no check plug “%(name)s”. It has: %(known)s.",
            code=element_name(element),
            name=name[:40],
            known=known,
        )
    )


def _enters(plug: CheckPlug, check: Check) -> bool:
    if check.turns is not None and check.turns < 0:
        raise _refusal(Phrase("The number of turns cannot be negative."))
    if check.turns is not None and plug.role in MUST_NOT_ENTER:
        enters = check.turns > ALLOWED_TURNS
        is_contradicted = check.enters not in (None, enters)
    elif check.enters is None:
        raise _refusal(Phrase("Say whether check plug %(mark)s enters.", mark=plug.mark))
    else:
        enters = check.enters
        # No ring is so thin that a plug goes through it in one turn.
        is_contradicted = enters and check.turns is not None and check.turns <= ALLOWED_TURNS
    if is_contradicted:
        raise _refusal(Phrase("Check plug %(mark)s: the turns contradict whether it enters.", mark=plug.mark))
    return enters


def _refusal(message: Phrase) -> Refusal:
    return Refusal(message, field="checks", code="bad_check")
