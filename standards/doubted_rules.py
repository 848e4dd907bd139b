"""A formula or a rule that has one source, put in doubt as a figure is."""

from dataclasses import replace
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, DesignationError, Feature, Figure, Unit


def doubted_rule(key: str, doubt: Phrase, confirmations: Confirmations) -> Figure:
    """Δ, by how much the printed rule's result differs from that shown. Only zero can be confirmed.

    Another rule would not differ by one amount for every size, so it takes a laboratory's table.
    """
    source = Phrase("%(doubt)s. Confirm Δ = 0 if your copy of the standard agrees", doubt=doubt)
    difference = Figure("Δ", Decimal(0), Unit.UM, source, key).settled_by(confirmations)
    if difference.value:
        message = Phrase(
            "Δ can only be confirmed as zero. If your copy of the standard has another rule, "
            "enter the gauge's limits in a laboratory's table."
        )
        raise DesignationError(message)
    return difference


def resting_on(feature: Feature, *figures: Figure) -> Feature:
    derivations = (replace(each, inputs=(*each.inputs, *figures)) for each in feature.derivations)
    return replace(feature, derivations=tuple(derivations))
