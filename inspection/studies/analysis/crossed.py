"""Crossed R&R by analysis of variance, after AIAG's Measurement Systems Analysis, 4th edition."""

import math
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from gaugetrack.common.distributions import f_tail
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.studies.analysis.result import (
    Criterion,
    Result,
    check_tolerance,
    enough_parts,
    graded,
    no_variation,
    rounded,
)
from inspection.studies.analysis.table import Table

LEAST_PARTS = 5


def crossed(
    table: Table, *, tolerance: Decimal | None = None, spread: float = 6, alpha: float = 0.05
) -> Result:
    """An interaction that is not significant at `alpha` is pooled with the error."""
    p, o, r = len(table.parts), len(table.appraisers), len(table.trials)
    if p < 2 or r < 2:
        raise Refusal(Phrase("This study needs at least two parts, each tried at least twice."))
    if tolerance is not None:
        check_tolerance(tolerance)
    squares = _sums_of_squares(table)
    if not squares["error"]:
        raise no_variation()
    dofs = {"part": p - 1, "appraiser": o - 1, "interaction": (p - 1) * (o - 1), "error": p * o * (r - 1)}
    means = {source: squares[source] / dof if dof else 0.0 for source, dof in dofs.items()}
    anova = [_anova_row(source, squares, dofs, means) for source in dofs if dofs[source]]
    kept = any(row["source"] == "interaction" and row["p"] <= alpha for row in anova)
    if kept:
        dof, error, below = dofs["error"], means["error"], means["interaction"]
    else:
        dof = dofs["error"] + dofs["interaction"]
        error = below = (squares["error"] + squares["interaction"]) / dof
    ev = math.sqrt(error)
    interaction = _root((below - error) / r)
    av = _root((means["appraiser"] - below) / (p * r))
    pv = _root((means["part"] - below) / (o * r))
    grr = math.hypot(ev, av, interaction)
    tv = math.hypot(grr, pv)
    figures = {
        **{"parts": p, "appraisers": o, "trials": r, "ev": ev, "av": av, "interaction": interaction},
        **{"grr": grr, "pv": pv, "tv": tv, "grr_percent": 100 * grr / tv, "ndc": int(1.41 * pv / grr)},
        "tolerance": float(tolerance) if tolerance else None,
        "grr_percent_of_tolerance": 100 * spread * grr / float(tolerance) if tolerance else None,
        **{"spread": spread, "alpha": alpha, "interaction_kept": kept, "anova": anova},
    }
    return Result(figures, _criteria(figures), (ev, dof))


def _sums_of_squares(table: Table) -> dict[str, float]:
    """In fractions, since a micrometre's scatter on a large size would drown in a float's rounding."""

    def of(groups: Iterable[list[Decimal]]) -> Fraction:
        return sum((Fraction(sum(group)) ** 2 / len(group) for group in groups), Fraction())

    mean, cells = of([table.values]), of(table.cells.values())
    parts = of([v for who in table.appraisers for v in table.cells[part, who]] for part in table.parts)
    appraisers = of([v for cell in table.by(who) for v in cell] for who in table.appraisers)
    return {
        "part": float(parts - mean),
        "appraiser": float(appraisers - mean),
        "interaction": float(cells - parts - appraisers + mean),
        "error": float(of([value] for value in table.values) - cells),
    }


def _anova_row(
    source: str, squares: dict[str, float], dofs: dict[str, int], means: dict[str, float]
) -> dict[str, Any]:
    """Parts and appraisers are random effects, so they are tested against their interaction."""
    row = {"source": source, "dof": dofs[source], "ss": squares[source], "ms": means[source]}
    against = "interaction" if source != "interaction" and dofs["interaction"] else "error"
    if source == "error" or not means[against]:
        return {**row, "f": None, "p": None}
    f = means[source] / means[against]
    return {**row, "f": f, "p": f_tail(f, dofs[source], dofs[against])}


def _root(variance: float) -> float:
    return math.sqrt(max(variance, 0))


def _criteria(figures: dict[str, Any]) -> list[Criterion]:
    if figures["tolerance"]:
        share = figures["grr_percent_of_tolerance"]
        text = Phrase(
            "R&R takes %(share)s %% of the tolerance. Under 10 %% is acceptable, up to 30 %% marginal."
        )
    else:
        share = figures["grr_percent"]
        text = Phrase(
            "R&R is %(share)s %% of the total variation. Under 10 %% is acceptable, up to 30 %% marginal."
        )
    categories = Phrase(
        "Distinct categories (ndc): %(count)s. With fewer than 5, a study is marginal at best.",
        count=figures["ndc"],
    )
    return [
        Criterion(text.filled(share=rounded(share, 2)), graded(share < 10, share <= 30)),
        Criterion(categories, graded(figures["ndc"] >= 5, True)),
        enough_parts(figures["parts"], LEAST_PARTS),
    ]
