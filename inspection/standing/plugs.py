"""The registered check plugs behind a ring's results."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property

from django.db.models import QuerySet
from django.utils import timezone

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.distinct import distinct_values
from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import Gauge, frozen_limits
from gaugetrack.registry.selectors import gauge_by_number
from inspection.judging.checks import JudgedCheck
from inspection.ledger.holds import Hold, HoldCause
from inspection.standing.fitness import IN_USE, objection_to_use
from standards.limits import CheckPlug
from standards.naming import listed

# The length of engagement sets how long a ring is, and none of its diameters.
# The number before UN is the threads per inch, and stays.
_LENGTH = re.compile(r"-(?:[SL]|[0-9.]+)(?=-LH|$| (?!UN))| (?:gauge_length|engagement|wear|set)=\S+")
_GONE = (Status.WRITTEN_OFF, Status.LOST)
_NAMED_IN_A_HOLD = 3


def thread_of(designation: str) -> str:
    return _LENGTH.sub("", designation)


def gauges_of_its_thread(gauge: Gauge) -> QuerySet[Gauge]:
    """All but itself."""
    thread = thread_of(gauge.designation)
    alike = [each for each in distinct_values(Gauge, "designation") if thread_of(each) == thread]
    return Gauge.objects.filter(designation__in=alike).exclude(pk=gauge.pk)


def registered_plugs(ring: Gauge) -> dict[str, list[Gauge]]:
    """For each of the ring's check plugs, by its code: the gauges registered as one, fit or not."""
    codes = {plug.code for element in ring.limits.elements for plug in element.check_plugs}
    if not codes:
        return {}
    alike = gauges_of_its_thread(ring)
    digests = alike.order_by().values_list("limit_set", flat=True).distinct()
    sets = [digest for digest in digests if any(map(frozen_limits(digest).element, codes))]
    gauges = list(alike.filter(limit_set__in=sets).order_by("number_order"))
    return {code: [gauge for gauge in gauges if gauge.limits.element(code)] for code in codes}


def objection_to_plug(plug: Gauge, day: date) -> Phrase | None:
    """One that was stopped only after `day` served on that day."""
    objection = objection_to_use(plug, day)
    if objection is None or day >= timezone.localdate() or (plug.due_date and plug.due_date < day):
        return objection
    next_move = plug.moves.filter(at__date__gt=day).order_by("pk").first()
    return None if next_move and next_move.source in IN_USE else objection


class Plugs:
    """A ring's check plugs. The register is read once, for as many records as are made under one lock."""

    def __init__(self, ring: Gauge) -> None:
        self._ring = ring

    @cached_property
    def _registered(self) -> dict[str, list[Gauge]]:
        return registered_plugs(self._ring)

    def named(self, checks: Sequence[JudgedCheck], day: date) -> tuple[list[JudgedCheck], list[Hold]]:
        """The checks with their plugs as they stand, and a hold for each kind with no fit one."""
        named, holds = [], {}
        for judged in checks:
            if judged.check.gauge:
                named.append(_using(judged, _plug_numbered(self._ring, judged, day)))
                continue
            known = [plug for plug in self._registered[judged.plug.code] if _was_registered(plug, day)]
            objections = {plug: objection_to_plug(plug, day) for plug in known}
            on_hand = [plug for plug in known if plug.status not in _GONE or not objections[plug]]
            is_the_only_one = len(on_hand) == 1 and objections[on_hand[0]] is None
            named.append(_using(judged, on_hand[0]) if is_the_only_one else judged)
            if known and all(objections.values()):
                holds[judged.plug.code] = Hold(HoldCause.NO_FIT_PLUG, none_is_fit(judged.plug, objections))
        return named, [*holds.values()]


def none_is_fit(kind: CheckPlug, objections: dict[Gauge, Phrase | None]) -> Phrase:
    causes = [
        Phrase("%(number)s (%(objection)s)", number=plug.number, objection=objection)
        for plug, objection in objections.items()
        if objection
    ]
    return Phrase(
        "No registered check plug %(mark)s is fit, so a manager has to decide: %(causes)s.",
        mark=kind.mark,
        causes=listed(causes[-_NAMED_IN_A_HOLD:]),
    )


def _was_registered(plug: Gauge, day: date) -> bool:
    return day >= timezone.localdate() or timezone.localdate(plug.registered_at) <= day


def _plug_numbered(ring: Gauge, judged: JudgedCheck, day: date) -> Gauge:
    plug = gauge_by_number(judged.check.gauge, field="checks")
    if (
        plug == ring
        or thread_of(plug.designation) != thread_of(ring.designation)
        or not plug.limits.element(judged.plug.code)
    ):
        message = Phrase(
            "Gauge %(number)s is not a check plug %(mark)s (%(plug)s) for %(designation)s.",
            number=plug.number,
            mark=judged.plug.mark,
            plug=judged.plug.code,
            designation=ring.designation,
        )
        raise Refusal(message, field="checks", code="wrong_plug")
    if objection := objection_to_plug(plug, day):
        message = Phrase(
            "Check plug %(number)s cannot be used: %(objection)s.", number=plug.number, objection=objection
        )
        raise Refusal(message, field="checks", code="unfit_plug")
    return plug


def _using(judged: JudgedCheck, plug: Gauge) -> JudgedCheck:
    check = replace(judged.check, gauge=plug.number)
    return replace(judged, check=check, gauge_id=plug.pk, gauge_due=plug.due_date)
