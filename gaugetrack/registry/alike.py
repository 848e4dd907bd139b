"""Registering gauges that are alike: a range of numbers, or copies of one that is already there."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import IntegrityError, transaction

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.services import audit_entry, snapshot
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable, tidy
from gaugetrack.registry.checks import DESCRIPTION_FIELDS, TERM_FIELDS
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.number_ranges import numbers_between
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.registry.own_fields.values import checked_values
from gaugetrack.registry.services import as_registered, gauge_entered, gauge_register, unsaved_gauge
from standards.web.selectors import confirmed_values_locked

COPIED_FIELDS = (
    *(name for name in DESCRIPTION_FIELDS if name not in ("number", "serial_number")),
    *TERM_FIELDS,
)
_LIMITS_FIELDS = ("designation", "marking", "former_marking", "family", "limit_set_id")
_TAKEN_NAMED = 30


@transaction.atomic
def gauges_register(*, actor: Actor, number: str, last_number: str = "", **what: Any) -> list[Gauge]:
    """A gauge for each number of the range, or none at all. `what` is as for `gauge_register`."""
    require(actor, Right.REGISTER)
    first, *others = _free_numbers(number, last_number, what)
    return _with_more_like(actor, gauge_register(actor=actor, number=first, **what), others)


@transaction.atomic
def gauge_copy(
    *,
    actor: Actor,
    original: Gauge,
    number: str,
    last_number: str = "",
    fields: Mapping[str, object] | None = None,
    **changes: Any,
) -> list[Gauge]:
    """New gauges with the original's very limits and its `COPIED_FIELDS`, and nothing of its history."""
    require(actor, Right.REGISTER)
    first, *others = _free_numbers(number, last_number, changes)
    confirmed_values_locked()  # A figure confirmed meanwhile would miss the copy.
    original = Gauge.objects.get(pk=original.pk)
    gauge = unsaved_gauge(number=first, **(snapshot(original, COPIED_FIELDS) | changes))
    vars(gauge).update(snapshot(original, _LIMITS_FIELDS))
    known = list(OwnField.objects.all())
    kept = {each.key: original.own_values.get(each.key, "") for each in known if not each.is_retired}
    gauge.own_values = checked_values(fields or {}, known, kept)
    return _with_more_like(actor, gauge_entered(actor=actor, gauge=gauge, own_fields=known), others)


def _free_numbers(number: str, last_number: str, described: Mapping[str, Any]) -> list[str]:
    numbers = numbers_between(number, last_number) if tidy(last_number) else [number]
    if len(numbers) > 1:
        if tidy(described.get("serial_number", "")):
            message = Phrase("Several gauges cannot share a serial number. Give each its own afterwards.")
            raise Refusal(message, field="serial_number")
        _refuse_taken(numbers)
    return numbers


def _refuse_taken(numbers: Sequence[str]) -> None:
    holders = Gauge.objects.filter(number_key__in=map(comparable, numbers)).order_by("number_order")
    if taken := list(holders.values_list("number", flat=True)):
        named = ", ".join(taken[:_TAKEN_NAMED]) + (f" … {taken[-1]}" if taken[_TAKEN_NAMED:] else "")
        message = Phrase(
            "Nothing was registered. Numbers already taken (%(count)s): %(numbers)s.",
            count=len(taken),
            numbers=named,
        )
        raise Refusal(message, field="number", code="duplicate_number")


def _with_more_like(actor: Actor, first: Gauge, numbers: Sequence[str]) -> list[Gauge]:
    """`first` has just passed every check, so the others are only inserted."""
    if not numbers:
        return [first]
    shared = snapshot(first, (*COPIED_FIELDS, *_LIMITS_FIELDS, "own_values"))
    others = [Gauge(number=number, **shared) for number in numbers]
    for gauge in others:
        gauge.refresh_keys()
    try:
        with transaction.atomic():
            Gauge.objects.bulk_create(others)
    except IntegrityError:
        _refuse_taken(numbers)  # Somebody took one since they were checked.
        raise
    known = list(OwnField.objects.all())
    AuditEntry.objects.bulk_create(
        audit_entry(actor=actor, action="gauge.register", subject=gauge, after=as_registered(gauge, known))
        for gauge in others
    )
    return [first, *others]
