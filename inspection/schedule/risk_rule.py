"""What follows from a gauge's risk: when to look again, and whether that is worth it. Pure Python."""

from datetime import date, timedelta

from gaugetrack.common.risk import RiskCurve

# A gauge that passes at or over the level waits a quarter of its expected time, and at most this.
_LEAST_WAIT_DAYS = 14
# What is left is not worth an inspection once this much is used, unless it still buys this long.
_MOSTLY_USED = 0.78
_WORTHWHILE_DAYS = 180
# With no pace known, wear alone decides.
USED_UP = 0.9


def due_by_risk(curve: RiskCurve, level: float, inspected_on: date) -> date:
    due = curve.day_reaching(level)
    if (due - inspected_on).days >= _LEAST_WAIT_DAYS:
        return due
    likely = (curve.day_reaching(0.5) - inspected_on).days
    return max(due, inspected_on + timedelta(days=max(1, min(_LEAST_WAIT_DAYS, likely // 4))))


def is_spent(curve: RiskCurve, used: float | None, level: float, inspected_on: date) -> bool:
    """`used` is None for a gauge without readings, which is old once it has outlived half of its like."""
    is_old = curve.ruled_out >= 0.5 if used is None else used >= _MOSTLY_USED
    return is_old and curve.on(inspected_on + timedelta(days=_WORTHWHILE_DAYS)) >= level
