"""What a plain gauge is called."""

from gaugetrack.common.phrases import Phrase
from standards.limits import Limits, Shape
from standards.title_parts import Title, sides_text, size_text

_WORKPIECES = {"hole": Phrase("hole"), "shaft": Phrase("shaft")}


def plain_title(limits: Limits) -> Title:
    first, _, rest = limits.designation.partition(" ")
    workpiece = _WORKPIECES.get(first)
    codes = [element.code for element in limits.elements]
    size = size_text(rest if workpiece else limits.designation)
    return Title(_noun(limits), size, sides_text(codes), workpiece)


def _noun(limits: Limits) -> Phrase:
    are_checks = {element.code.startswith("K-") for element in limits.elements}
    if len(are_checks) > 1:
        return Phrase("Set of plain gauges")
    if True in are_checks:
        return Phrase("Check gauge")
    # The limits of a snap and of a ring are the same, so they do not tell which this is.
    return Phrase("Plain plug") if limits.elements[0].shape == Shape.PLUG else Phrase("Snap or ring")
