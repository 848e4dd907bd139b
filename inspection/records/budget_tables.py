"""A record's budgets in words and figures, the same for its page and for print."""

import math
from decimal import ROUND_UP, Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from gaugetrack.web.templatetags.display import ABSENT, figure
from inspection.budgets.budget import Budget, Line, Measure
from inspection.judging.budgets import FeatureBudget
from inspection.judging.judge import locate
from inspection.ledger.models import Inspection
from standards.limits import MM_PER_INCH

_MICROINCHES_IN_UM = 1000 / MM_PER_INCH


class BudgetTable(NamedTuple):
    title: str
    columns: list[str]
    rows: list[list[str]]
    result: str
    warnings: list[str]


class _Scale(NamedTuple):
    unit: str
    per_um: Decimal
    places: int

    def of(self, length_um: float) -> float:
        return length_um * float(self.per_um)

    def expanded(self, length_mm: Decimal) -> str:
        shown = round(length_mm * 1000 * self.per_um, 6).quantize(Decimal(1).scaleb(-self.places), ROUND_UP)
        return f"{figure(shown, self.places)}\u00a0{self.unit}"


def budget_tables(record: Inspection) -> list[BudgetTable]:
    return [_table(record, each) for each in record.budgets]


def probability_text(probability: float | None) -> str:
    """Never rounded up, and never a certainty."""
    if probability is None:
        return ABSENT
    tenths = math.floor(probability * 1000 + 1e-6)
    sign = ">\u00a0" if tenths >= 999 else "<\u00a0" if tenths < 1 else ""
    return f"{sign}{figure(Decimal(min(max(tenths, 1), 999)) / 10, 1)}\u00a0%"


def _table(record: Inspection, kept: FeatureBudget) -> BudgetTable:
    element, feature = locate(record.limits, kept.element, kept.feature)
    scale, budget = _Scale(_("µm"), Decimal(1), 2), kept.budget
    if record.limits.inches:
        scale = _Scale(_("µin"), _MICROINCHES_IN_UM, 0)
    columns = [
        _("Source of uncertainty"),
        _("Value"),
        _("Distribution"),
        _("Divisor"),
        _("Sensitivity"),
        _("Contribution, %(unit)s") % {"unit": scale.unit},
        "ν",
        _("Share, %"),
    ]
    result = _("Combined u = %(u)s; effective degrees of freedom %(dof)s; k = %(k)s; U = %(expanded)s.") % {
        "u": f"{_rounded(scale.of(budget.combined))}\u00a0{scale.unit}",
        "dof": budget.dof or "∞",
        "k": figure(Decimal(f"{budget.coverage:.2f}"), 2),
        "expanded": scale.expanded(budget.expanded_mm),
    }
    return BudgetTable(
        f"{element.label} · {feature.label} · {kept.method.label}",
        columns,
        [_row(line, budget, scale) for line in budget.lines],
        result if budget.combined else "",
        _warnings(kept, scale),
    )


def _row(line: Line, budget: Budget, scale: _Scale) -> list[str]:
    if line.unit == Measure.MICROMETRE:
        value, sensitivity = f"{_rounded(scale.of(line.value))}\u00a0{scale.unit}", _rounded(line.sensitivity)
    else:
        units = {Measure.KELVIN: _("K"), Measure.EXPANSION: _("10⁻⁶/K"), Measure.MINUTE: _("arcmin")}
        joint = "·" if line.unit == Measure.EXPANSION else "\u00a0"
        value = f"{_rounded(line.value)}{joint}{units[line.unit]}"
        sensitivity = _rounded(scale.of(line.sensitivity))
    return [
        str(line.source),
        value,
        str(line.distribution.label),
        _rounded(line.divisor),
        sensitivity,
        _rounded(scale.of(line.contribution)),
        str(line.dof or "∞"),
        figure(Decimal(f"{budget.share_of(line) * 100:.1f}"), 1),
    ]


def _warnings(kept: FeatureBudget, scale: _Scale) -> list[str]:
    warnings = []
    if kept.budget.missing:
        names = "; ".join(map(str, kept.budget.missing))
        warnings.append(
            _("The budget is incomplete, so the real uncertainty may be larger. Missing: %(names)s.")
            % {"names": names}
        )
    if kept.uncertainty is not None and not kept.is_used:
        warnings.append(
            _("The readings keep the larger U of the typed figures, %(expanded)s.")
            % {"expanded": scale.expanded(kept.uncertainty)}
        )
    return warnings


def _rounded(number: float) -> str:
    """To three significant digits, and at most four decimals."""
    return figure(Decimal(f"{round(number, 4) + 0:.3g}") + 0, 0)
