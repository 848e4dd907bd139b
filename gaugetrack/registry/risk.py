"""A gauge's risk in SQL, to filter and sort by. It is the formula of `RiskCurve.after`."""

from datetime import date
from typing import Any

from django.db.models import Case, FloatField, Value, When
from django.db.models.fields.json import KT
from django.db.models.functions import Abs, Cast, Exp, Greatest, Least, Ln, Power, Sqrt
from django.utils.formats import localize
from django.utils.translation import gettext as _

from gaugetrack.common.risk import STEEPNESS, SUREST, TINY, RiskCurve


def risk_on(day: date) -> Case:
    """Null for a gauge without a risk."""
    start, days, spread, blur, ruled_out = (
        Cast(KT(f"risk_curve__{name}"), FloatField())
        for name in ("start", "days", "spread", "blur", "ruled_out")
    )
    elapsed = Greatest(_number(day.toordinal()) - start, _number(TINY))
    gap = elapsed - days
    by_pace = spread * gap / Greatest(Abs(Ln(elapsed / days)), _number(TINY))
    score = STEEPNESS * gap / (Sqrt(Power(by_pace, 2.0) + Power(blur, 2.0)) + TINY)
    chance = 1.0 / (1.0 + Exp(-1.0 * Least(Greatest(score, _number(-SUREST)), _number(SUREST))))
    risk = Greatest((chance - ruled_out) / (1.0 - ruled_out), _number(0))
    return Case(When(risk_curve__isnull=False, then=risk), output_field=FloatField())


def audited_risk_text(stored: Any) -> str:
    day = RiskCurve(**stored).day_reaching(0.5)
    return _("even odds of being worn out by %(day)s") % {"day": localize(day)}


def _number(value: float) -> Any:
    return Value(float(value), output_field=FloatField())
