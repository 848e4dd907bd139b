from collections.abc import Sequence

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
from gaugetrack.registry.models import FigureUse, Gauge, LimitSet
from gaugetrack.registry.selectors import gauge_locked
from standards.catalogue import derive_limits
from standards.limits import Confirmations, Limits
from standards.web.selectors import confirmed_values_locked

DESCRIPTION_FIELDS = ("number", "location", "maker", "note")
REGISTERED_FIELDS = (*DESCRIPTION_FIELDS, "designation", "marking", "interval_months", "limit_set_id")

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
) -> Limits:
    """The limits that a gauge would be registered with, given the laboratory's `confirmations`."""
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
) -> Gauge:
    """Add a gauge. With `drawing_sizes` it is a special one, and `designation` is its drawing."""
    require(actor, Right.REGISTER)
    gauge = Gauge(
        **checked_description(number=number, location=location, maker=maker, note=note),
        interval_months=checked_interval(interval_months),
    )
    _refuse_taken_number(gauge)
    limits = limits_for(designation, elements, drawing_sizes, confirmations=confirmed_values_locked())
    for name, value in _frozen(designation, limits).items():
        setattr(gauge, name, value)
    if interval_months is not None:
        interval_asked.send(Gauge, actor=actor, gauge=gauge)
    _save_with_keys(gauge)
    audit_log(actor=actor, action="gauge.register", subject=gauge, after=snapshot(gauge, REGISTERED_FIELDS))
    return gauge


@transaction.atomic
def gauge_update(*, actor: Actor, gauge: Gauge, **description: str) -> Gauge:
    """Change any of `DESCRIPTION_FIELDS`."""
    require(actor, Right.REGISTER)
    gauge = gauge_locked(gauge)
    changes = checked_description(**description)
    if save_changes(actor=actor, action="gauge.update", subject=gauge, changes=changes):
        _refuse_taken_number(gauge)
        _save_with_keys(gauge)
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
    """Mend a mistyped marking or drawing size, as long as no verdict rests on it."""
    require(actor, Right.REGISTER)
    confirmations = confirmed_values_locked()
    gauge = gauge_locked(gauge)
    if gauge.verdict and gauge.inspections.filter(void=None).exists():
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
    limits = {"number": 50, "location": 100, "maker": 100, "note": 2000}
    checked = {
        name: checked_text(text, field=name, limit=limits[name], multiline=name == "note")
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
    if limits.family == SPECIAL_FAMILY:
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


def _save_with_keys(gauge: Gauge) -> None:
    keys = gauge.refresh_keys()
    try:
        with transaction.atomic():
            gauge.save(update_fields=keys if gauge.pk else None)
    except IntegrityError:
        _refuse_taken_number(gauge)  # Somebody took the number since it was checked.
        raise
