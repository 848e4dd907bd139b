from collections.abc import Mapping, Sequence
from typing import Any

from django.db import IntegrityError, transaction
from django.dispatch import Signal

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, save_changes, snapshot
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text, comparable, tidy
from gaugetrack.directory.services import shop_named
from gaugetrack.registry.checks import DESCRIPTION_FIELDS as DESCRIPTION_FIELDS
from gaugetrack.registry.checks import TERM_FIELDS, checked_terms
from gaugetrack.registry.checks import checked_description as checked_description
from gaugetrack.registry.checks import checked_interval as checked_interval
from gaugetrack.registry.drawing import DrawingSize, limits_from_drawing
from gaugetrack.registry.elements import with_elements
from gaugetrack.registry.limit_sets import limit_set_stored as limit_set_stored
from gaugetrack.registry.limit_sets import limit_sets_stored as limit_sets_stored
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.no_limits import NO_LIMITS_FAMILY, absent_limits
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.registry.own_fields.values import checked_values, named_values
from gaugetrack.registry.selectors import gauge_locked, gauges_lacking_limits
from standards.catalogue import derive_limits
from standards.limits import Confirmations, Limits
from standards.web.basis import Basis
from standards.web.selectors import laboratory_basis_locked

REGISTERED_FIELDS = (*DESCRIPTION_FIELDS, "designation", "marking", "interval_months", "limit_set_id")

# Sent with `actor` and the locked `gauge`, inside the transaction. Due dates depend on shop and family,
# but the register may not import what works them out.
gauge_edited = Signal()
# Sent with `actor` and a `gauge` that is to have any of `TERM_FIELDS` of its own. A receiver may refuse it.
interval_asked = Signal()


def limits_for(
    marking: str,
    elements: Sequence[str] = (),
    drawing_sizes: Sequence[DrawingSize] = (),
    *,
    confirmations: Confirmations | None = None,
    without_limits: bool = False,
) -> Limits:
    """The limits that a gauge would be registered with, given the laboratory's `Basis` or bare figures."""
    if without_limits and drawing_sizes:
        message = Phrase("A gauge with sizes from its drawing has limits.")
        raise Refusal(message, field="without_limits")
    if without_limits:
        return absent_limits(marking)
    if drawing_sizes:
        return limits_from_drawing(marking, drawing_sizes)
    if isinstance(confirmations, Basis):
        return with_elements(confirmations.limits(marking), elements)
    return with_elements(derive_limits(marking, confirmations), elements)


@transaction.atomic
def gauge_register(
    *,
    actor: Actor,
    number: str,
    designation: str,
    elements: Sequence[str] = (),
    drawing_sizes: Sequence[DrawingSize] = (),
    without_limits: bool = False,
    fields: Mapping[str, object] | None = None,
    **described: Any,
) -> Gauge:
    """Add a gauge. With `drawing_sizes` it is a special one, and `designation` is its drawing.

    `described` holds any of `DESCRIPTION_FIELDS` and `TERM_FIELDS`; `fields`, the laboratory's own by name.
    """
    require(actor, Right.REGISTER)
    gauge = unsaved_gauge(number=number, **described)
    known = list(OwnField.objects.all()) if fields else []
    gauge.own_values = checked_values(fields or {}, known)
    _refuse_taken_number(gauge)
    confirmations = laboratory_basis_locked()
    limits = limits_for(
        designation, elements, drawing_sizes, confirmations=confirmations, without_limits=without_limits
    )
    vars(gauge).update(frozen_fields(designation, limits))
    return gauge_entered(actor=actor, gauge=gauge, own_fields=known)


def unsaved_gauge(**described: Any) -> Gauge:
    terms = {name: described.pop(name) for name in TERM_FIELDS if name in described}
    return Gauge(**checked_description(**described), **checked_terms(terms))


def gauge_entered(*, actor: Actor, gauge: Gauge, own_fields: Sequence[OwnField]) -> Gauge:
    """The last step of a service that registers: save an `unsaved_gauge` that has got its limits."""
    if any(getattr(gauge, name) for name in TERM_FIELDS):
        interval_asked.send(Gauge, actor=actor, gauge=gauge)
    gauge.location = shop_named(gauge.location)
    _save_with_keys(gauge)
    audit_log(actor=actor, action="gauge.register", subject=gauge, after=as_registered(gauge, own_fields))
    return gauge


def as_registered(gauge: Gauge, own_fields: Sequence[OwnField]) -> dict[str, Any]:
    """For the audit row."""
    values = snapshot(gauge, (*REGISTERED_FIELDS, *TERM_FIELDS))
    return values | {"own_values": named_values(gauge.own_values, own_fields)}


@transaction.atomic
def gauge_update(
    *, actor: Actor, gauge: Gauge, fields: Mapping[str, object] | None = None, **description: str
) -> Gauge:
    """Change any of `DESCRIPTION_FIELDS`, and the own `fields` that are named. A blank clears one."""
    require(actor, Right.REGISTER)
    gauge = gauge_locked(gauge)
    changes = checked_description(**description)
    if gauge.is_twin and changes.get("number") == tidy(gauge.number):
        del changes["number"]  # Tidied, it would be the other twin's.
    if changes.get("location", gauge.location) != gauge.location:
        changes["location"] = shop_named(changes["location"])
    after: dict[str, object] = {name: text for name, text in changes.items() if text != getattr(gauge, name)}
    before = snapshot(gauge, after)
    vars(gauge).update(after)
    if fields:
        known, old = list(OwnField.objects.all()), gauge.own_values
        gauge.own_values = checked_values(fields, known, old)
        if changed := [field for field in known if old.get(field.key) != gauge.own_values.get(field.key)]:
            # By name, so that the audit row stays readable whatever becomes of the field.
            for side, values in ((before, old), (after, gauge.own_values)):
                side["own_values"] = {field.name: values.get(field.key, "") for field in changed}
    if after:
        _save_with_keys(gauge, *after)
        audit_log(actor=actor, action="gauge.update", subject=gauge, before=before, after=after)
        gauge_edited.send(Gauge, actor=actor, gauge=gauge)
    return gauge


@transaction.atomic
def gauge_correct_limits(
    *,
    actor: Actor,
    gauge: Gauge,
    designation: str,
    elements: Sequence[str] = (),
    drawing_sizes: Sequence[DrawingSize] = (),
) -> Gauge:
    """Give a gauge its first limits, or mend mistyped ones as long as no verdict rests on them."""
    require(actor, Right.REGISTER)
    confirmations = laboratory_basis_locked()
    gauge = gauge_locked(gauge)
    judged = gauge.inspections.filter(void=None).exclude(limit_set__content__family=NO_LIMITS_FAMILY)
    if gauge.verdict and judged.exists():
        message = Phrase("A verdict rests on these limits. Void the gauge's records before correcting them.")
        raise Refusal(message, code="limits_in_use")
    limits = limits_for(designation, elements, drawing_sizes, confirmations=confirmations)
    gauge_limits_change(actor, gauge, frozen_fields(designation, limits))
    return gauge


@transaction.atomic
def marking_give_limits(
    *,
    actor: Actor,
    marking: str,
    designation: str,
    elements: Sequence[str] = (),
    drawing_sizes: Sequence[DrawingSize] = (),
) -> list[Gauge]:
    """The same limits for every gauge that is listed under `marking` as lacking them."""
    require(actor, Right.REGISTER)
    limits = limits_for(designation, elements, drawing_sizes, confirmations=laboratory_basis_locked())
    gauges = list(gauges_lacking_limits(marking).order_by("pk").select_for_update(no_key=True))
    if not gauges:
        message = Phrase("No gauge marked “%(marking)s” lacks limits.", marking=tidy(marking)[:60])
        raise Refusal(message, field="marking", code="unknown_marking")
    frozen = frozen_fields(designation, limits)
    for gauge in gauges:
        gauge_limits_change(actor, gauge, frozen)
    return gauges


def gauge_limits_change(actor: Actor, gauge: Gauge, frozen: dict[str, Any], *, reason: str = "") -> None:
    """The last step of a service that has locked the gauge and decided that it may have other limits."""
    action = "gauge.limits" if gauge.has_limits else "gauge.first-limits"
    if not gauge.has_limits and gauge.marking != frozen["marking"]:
        frozen = {**frozen, "former_marking": gauge.marking}
    if save_changes(actor=actor, action=action, subject=gauge, changes=frozen, reason=reason):
        _save_with_keys(gauge)
        gauge_edited.send(Gauge, actor=actor, gauge=gauge)


def frozen_fields(marking: str, limits: Limits) -> dict[str, str]:
    return {
        "marking": checked_text(marking, field="designation", limit=300),
        "designation": checked_text(limits.designation, field="designation", limit=250),
        "family": limits.family,
        "limit_set_id": limit_set_stored(limits).digest,
    }


def _refuse_taken_number(gauge: Gauge) -> None:
    holder = Gauge.objects.filter(number_key=comparable(gauge.number)).exclude(pk=gauge.pk).first()
    if holder is not None:
        message = Phrase(
            "The number %(number)s already belongs to a %(designation)s gauge.",
            number=holder.number,
            designation=holder.designation,
        )
        raise Refusal(message, field="number", code="duplicate_number")


def _save_with_keys(gauge: Gauge, *changed: str) -> None:
    keys = gauge.refresh_keys()
    try:
        with transaction.atomic():
            gauge.save(update_fields=[*changed, *keys] if gauge.pk else None)
    except IntegrityError:
        _refuse_taken_number(gauge)
        raise
