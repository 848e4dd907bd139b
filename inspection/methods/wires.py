"""Choosing wires or balls for a thread gauge, and what to expect over them."""

from decimal import Decimal

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.methods.probes import Groove, NoContact, rounded
from standards.inches import to_inches
from standards.limits import MM_PER_INCH, Element, Feature, Shape, Unit
from standards.notation import quantity

_SHOWN = Decimal("0.001")


def groove_of(element: Element) -> Groove:
    assert element.thread is not None
    flank = float(element.thread.angle) / 2
    side = 1 if element.shape == Shape.PLUG else -1
    return Groove(float(element.thread.pitch), element.thread.starts, (flank, flank), side)


def best_probe(element: Element) -> Decimal:
    return rounded(groove_of(element).best_probe()).quantize(_SHOWN)


def best_probe_worded(element: Element, *, inches: bool) -> Decimal | Phrase:
    """Inch wires are made to five decimals."""
    if not inches:
        return best_probe(element)
    return quantity(round(Decimal(groove_of(element).best_probe()) / MM_PER_INCH, 5), Unit.INCH)


def size_over_wires(element: Element, wire: Decimal, pitch_diameter: Decimal) -> Decimal:
    return rounded(groove_of(element).centres_for(float(wire), float(pitch_diameter)) + float(wire))


def probe_problem(
    element: Element, feature: Feature, probe: Decimal, *, inches: bool = False
) -> Refusal | None:
    """Why a wire or ball of this diameter cannot measure the element, if it cannot."""
    best, groove = best_probe(element), groove_of(element)
    sinks = groove.side == 1 and probe > best / 2 and _sinks_below_crests(element, feature, probe)
    if probe > rounded(groove.largest_probe()):
        message = Phrase("A diameter of %(probe)s is too large for this thread; the best is %(best)s.")
    elif probe >= best and sinks:
        message = Phrase("A wire of %(probe)s sinks below this gauge's crests. Take a thicker one.")
    elif probe <= best / 2 or sinks:
        message = Phrase("A diameter of %(probe)s is too small for this thread; the best is %(best)s.")
    else:
        return None
    given = quantity(to_inches(probe), Unit.INCH) if inches else rounded(probe).normalize()
    return Refusal(
        message.filled(probe=given, best=best_probe_worded(element, inches=inches)), field="probes_mm"
    )


def _sinks_below_crests(element: Element, feature: Feature, wire: Decimal) -> bool:
    major = element.feature("major")
    if major is None or major.new_min is None or feature.new_max is None:
        return False
    try:
        return size_over_wires(element, wire, feature.new_max) <= major.new_min
    except NoContact:
        return True
