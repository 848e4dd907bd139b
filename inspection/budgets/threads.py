"""The lines for a pitch diameter found with wires or balls."""

import math
from collections.abc import Iterator

from gaugetrack.common.phrases import Phrase
from inspection.budgets.budget import USUAL_COVERAGE, Distribution, Line, Measure
from inspection.budgets.sources import Assumptions, Item, at_length
from inspection.methods.wires import groove_of
from standards.limits import Element

# Wires are listed to a micrometre, so one this close is the best wire, at which the flank angle drops out.
_AT_THE_BEST_UM = 1
_EVEN = Distribution.RECTANGULAR


def thread_lines(
    element: Element, probe_mm: float, probes: Item | None, assumed: Assumptions
) -> Iterator[Line | Phrase]:
    groove = groove_of(element)
    half = math.radians(sum(groove.flanks) / 2)
    if probes is None or probes.uncertainty_um is None:
        yield Phrase("the certificate of the wires or balls")
    else:
        yield Line(
            Phrase("%(name)s: certificate", name=probes.name),
            at_length(probes.uncertainty_um, probes.um_per_m, probe_mm),
            k=USUAL_COVERAGE,
            sensitivity=-(1 + groove.side / math.sin(half)),
        )

    if assumed.pitch_limit_um is not None:
        source, pitch_um = Phrase("pitch, by the laboratory's figure"), float(assumed.pitch_limit_um)
    else:
        source = Phrase("pitch, by the gauge's tolerance")
        pitch_um = _half_zone(element, "pitch_deviation") * 1000
    if pitch_um:
        yield Line(source, pitch_um, _EVEN, sensitivity=groove.side / math.tan(half) / 2)
    else:
        yield Phrase("the limit of the pitch's deviation")

    if assumed.half_angle_limit_min is not None:
        source = Phrase("flank angle, by the laboratory's figure")
        minutes = float(assumed.half_angle_limit_min)
    else:
        source, minutes = Phrase("flank angle, by the gauge's tolerance"), _half_zone(element, "flank_angle")
    excess_um = (probe_mm - groove.best_probe()) * 1000
    if minutes:
        per_minute = groove.side * excess_um * math.cos(half) / math.sin(half) ** 2 * math.radians(1 / 60)
        yield Line(source, minutes, _EVEN, sensitivity=per_minute, unit=Measure.MINUTE)
    elif abs(excess_um) > _AT_THE_BEST_UM:
        yield Phrase("the limit of the flank angle's deviation")


def _half_zone(element: Element, name: str) -> float:
    """0 if the gauge has no such tolerance that can be relied on."""
    feature = element.feature(name)
    if feature is None or feature.new_min is None or feature.new_max is None or feature.unconfirmed:
        return 0
    return float((feature.new_max - feature.new_min) / 2)
