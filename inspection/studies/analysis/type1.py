"""One appraiser measures one master many times."""

import math
import statistics
from collections.abc import Sequence
from decimal import Decimal

from gaugetrack.common.distributions import t_tails
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.studies.analysis.result import (
    Criterion,
    Result,
    check_tolerance,
    graded,
    no_variation,
    rounded,
    significant,
)

CAPABLE = 1.33
LEAST_READINGS = 25
_UNIT_RATIOS = (Decimal("25.4"), Decimal(1000))


def type1(values: Sequence[Decimal], *, reference: Decimal, tolerance: Decimal, spread: float = 6) -> Result:
    check_tolerance(tolerance)
    count = len(values)
    if count < 2:
        raise Refusal(Phrase("This study needs at least two readings."))
    mean, s = statistics.mean(values), float(statistics.stdev(values))
    if not s:
        raise no_variation()
    _refuse_another_unit(mean, reference, tolerance)
    bias, zone = float(mean - reference), float(tolerance)
    cg, cgk = 0.2 * zone / (spread * s), (0.1 * zone - abs(bias)) / (spread * s / 2)
    figures = {
        **{"n": count, "mean": float(mean), "s": s, "reference": float(reference), "tolerance": zone},
        **{"bias": bias, "bias_p": t_tails(bias * math.sqrt(count) / s, count - 1)},
        **{"spread": spread, "cg": cg, "cgk": cgk},
    }
    scatter = Phrase("Scatter: Cg is %(value)s. At least 1.33 is acceptable.", value=rounded(cg, 3))
    with_bias = Phrase(
        "Scatter and bias: Cgk is %(value)s. At least 1.33 is acceptable.", value=rounded(cgk, 3)
    )
    size = Phrase("Readings: %(count)s. With fewer than %(least)s, a study is marginal at best.")
    criteria = [
        Criterion(scatter, graded(cg >= CAPABLE, False)),
        Criterion(with_bias, graded(cgk >= CAPABLE, False)),
        Criterion(size.filled(count=count, least=LEAST_READINGS), graded(count >= LEAST_READINGS, True)),
    ]
    return Result(figures, criteria, (s, count - 1))


def _refuse_another_unit(mean: Decimal, reference: Decimal, tolerance: Decimal) -> None:
    """Even an unacceptable study gives budgets its scatter, which would be wrong by the units' ratio."""
    if min(abs(reference), abs(mean - reference)) <= tolerance:
        return
    converted = [each for ratio in _UNIT_RATIOS for each in (mean * ratio, mean / ratio)]
    if any(abs(each - reference) <= tolerance for each in converted):
        message = Phrase(
            "The readings are near %(mean)s and the master's size is %(reference)s: their units differ.",
            mean=significant(float(mean)),
            reference=reference.normalize(),
        )
        raise Refusal(message, code="another_unit")
