from collections.abc import Mapping, Sequence

from django.db import IntegrityError, transaction
from django.dispatch import Signal

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, save_changes, snapshot
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text, comparable
from gaugetrack.laboratory.models import LONGEST_INTERVAL_MONTHS
from gaugetrack.registry.drawing import SPECIAL_FAMILY, DrawingSize, limits_from_drawing
from gaugetrack.registry.elements import with_elements
from gaugetrack.registry.models import DETAIL_FIELDS, FigureUse, Gauge, LimitSet
from gaugetrack.registry.no_limits import NO_LIMITS_FAMILY, absent_limits
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.registry.own_fields.values import checked_values, named_values
from gaugetrack.registry.selectors import gauge_locked
from standards.catalogue import derive_limits
from standards.limits import Confirmations, Limits
from standards.web.selectors import confirmed_values_locked

DESCRIPTION_FIELDS = ("number", "location", "maker", "note", *DETAIL_FIELDS)
REGISTERED_FIELDS = (*DESCRIPTION_FIELDS, "designation", "marking", "interval_months", "limit_set_id")
_LONGEST = {each.name: each.max_length or 0 for each in Gauge._meta.fields if each.name in DESCRIPTION_FIELDS}

# Sent with `actor` and the locked `gauge`, inside the transaction. Due dates depend on shop and family,
# but the register may not import what works them out.
gauge_edited = Signal()
# Sent with `actor` and a `gauge` that is to have an interval of its own. A receiver may refuse it.
interval_asked = Signal()


def limits_for(
    marking: str,
    elements: Sequence[str] = (),
    drawing_sizes: Sequence[DrawingSize] = (),
    *,
    confirmations: Confirmations | None = None,
    without_limits: bool = False,
) -> Limits:
    """The limits that a gauge would be registered with, given the laboratory's `confirmations`."""
    if without_limits and drawing_sizes:
        message = Phrase("A gauge with sizes from its drawing has limits.")
        raise Refusal(message, field="without_limits")
    if without_limits:
        return absent_limits(marking)
    if drawing_sizes:
        return limits_from_drawing(marking, drawing_sizes)
    return with_elements(derive_limits(marking, confirmations), elements)


@transaction.atomic
def gauge_register(
    *,
    actor: Actor,
    number: str,
    designation: str,
    elements: Sequence[str] = (),
    drawing_sizes: Sequence[DrawingSize] = (),
    location: str = "",
    maker: str = "",
    note: str = "",
    interval_months: int | None = None,
    without_limits: bool = False,
    fields: Mapping[str, object] | None = None,
    **details: str,
) -> Gauge:
    """Add a gauge. With `drawing_sizes` it is a special one, and `designation` is its drawing.

    `details` are any of `DETAIL_FIELDS`, and `fields` the laboratory's own, by name.
    """
    require(actor, Right.REGISTER)
    known = list(OwnField.objects.all()) if fields else []
    gauge = Gauge(
        **checked_description(number=number, location=location, maker=maker, note=note, **details),
        own_values=checked_values(fields or {}, known),
        interval_months=checked_interval(interval_months),
    )
    _refuse_taken_number(gauge)
    limits = limits_for(
        designation,
        elements,
        drawing_sizes,
        confirmations=confirmed_values_locked(),
        without_limits=without_limits,
    )
    for name, value in _frozen(designation, limits).items():
        setattr(gauge, name, value)
    if interval_months is not None:
        interval_asked.send(Gauge, actor=actor, gauge=gauge)
    _save_with_keys(gauge)
    after = snapshot(gauge, REGISTERED_FIELDS) | {"own_values": named_values(gauge.own_values, known)}
    audit_log(actor=actor, action="gauge.register", subject=gauge, after=after)
    return gauge


@transaction.atomic
def gauge_update(
    *, actor: Actor, gauge: Gauge, fields: Mapping[str, object] | None = None, **description: str
) -> Gauge:
    """Change any of `DESCRIPTION_FIELDS`, and the own `fields` that are named. A blank clears one."""
    require(actor, Right.REGISTER)
    gauge = gauge_locked(gauge)
    changes = checked_description(**description)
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
    confirmations = confirmed_values_locked()
    gauge = gauge_locked(gauge)
    if gauge.has_limits and gauge.verdict and gauge.inspections.filter(void=None).exists():
        message = Phrase("A verdict rests on these limits. Void the gauge's records before correcting them.")
        raise Refusal(message, code="limits_in_use")
    changes = _frozen(
        designation, limits_for(designation, elements, drawing_sizes, confirmations=confirmations)
    )
    if save_changes(actor=actor, action="gauge.limits", subject=gauge, changes=changes):
        _save_with_keys(gauge)
        gauge_edited.send(Gauge, actor=actor, gauge=gauge)
    return gauge


def checked_description(**description: str) -> dict[str, str]:
    checked = {
        name: checked_text(text, field=name, limit=_LONGEST[name], multiline=name == "note")
        for name, text in description.items()
    }
    if checked.get("number") == "":
        raise Refusal(Phrase("Give the gauge's inventory number."), field="number", code="required")
    return checked


def checked_interval(months: int | None) -> int | None:
    if months is not None and not 1 <= months <= LONGEST_INTERVAL_MONTHS:
        message = Phrase("The interval must be from 1 to %(most)s months.", most=LONGEST_INTERVAL_MONTHS)
        raise Refusal(message, field="interval_months")
    return months


def limit_set_stored(limits: Limits) -> LimitSet:
    return limit_sets_stored([limits])[0]


def limit_sets_stored(many: Sequence[Limits], *, as_shipped: bool = False) -> list[LimitSet]:
    """`as_shipped` says that no confirmed figure went into them, which spares deriving them again."""
    limit_sets = [LimitSet.of(limits) for limits in many]
    uses = [use for pair in zip(limit_sets, many, strict=True) for use in _figure_uses(*pair, as_shipped)]
    with transaction.atomic(savepoint=False):
        LimitSet.objects.bulk_create(limit_sets, ignore_conflicts=True)
        FigureUse.objects.bulk_create(uses, ignore_conflicts=True)
    return limit_sets


def _figure_uses(limit_set: LimitSet, limits: Limits, as_shipped: bool) -> list[FigureUse]:
    if limits.family in (SPECIAL_FAMILY, NO_LIMITS_FAMILY):
        return []
    # A confirmed figure loses its key, so the keys come from the limits as they are shipped.
    codes = {element.code for element in limits.elements}
    whole_set = () if as_shipped else derive_limits(limits.designation).elements
    shipped = [element for element in whole_set if element.code in codes]
    features = [feature for element in (*limits.elements, *shipped) for feature in element.features]
    uses = {(figure.unconfirmed_key, feature.main) for feature in features for figure in feature.unconfirmed}
    awaited = {figure.unconfirmed_key for figure in limits.unconfirmed}
    return [
        FigureUse(limit_set=limit_set, key=key, awaited=key in awaited, main=(key, True) in uses)
        for key in sorted({key for key, _ in uses})
    ]


def _frozen(marking: str, limits: Limits) -> dict[str, str]:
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
