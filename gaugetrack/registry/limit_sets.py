"""Storing frozen limits, with the index of the unconfirmed figures that they use."""

from collections.abc import Sequence

from django.db import transaction

from gaugetrack.registry.choices import TYPED_FAMILIES
from gaugetrack.registry.models import FigureUse, LimitSet
from standards.catalogue import derive_limits
from standards.limits import Limits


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
    if limits.family in TYPED_FAMILIES:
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
