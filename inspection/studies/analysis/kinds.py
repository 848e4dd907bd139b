from collections.abc import Mapping, Sequence
from decimal import Decimal

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.studies.analysis.attribute import attribute
from inspection.studies.analysis.crossed import crossed
from inspection.studies.analysis.result import Result
from inspection.studies.analysis.table import Trial, balanced
from inspection.studies.analysis.type1 import type1


def analysed(
    kind: str,
    trials: Sequence[Trial],
    references: Mapping[str, bool],
    *,
    reference: Decimal | None,
    tolerance: Decimal | None,
    spread: float,
    alpha: float,
) -> Result:
    table = balanced(trials)
    if kind == "attribute":
        return attribute(table, references)
    if kind == "grr":
        return crossed(table, tolerance=tolerance, spread=spread, alpha=alpha)
    if reference is None or tolerance is None:
        raise Refusal(
            Phrase("A type 1 study needs the reference value and the tolerance (--reference, --tolerance).")
        )
    if len(table.cells) > 1:
        raise Refusal(Phrase("A type 1 study has one part and one appraiser, but this table has several."))
    return type1(table.values, reference=reference, tolerance=tolerance, spread=spread)
