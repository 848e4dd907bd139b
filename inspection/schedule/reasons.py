"""The model's conclusions, in one sentence each. Pure Python."""

from datetime import date, timedelta

from gaugetrack.common.phrases import Phrase
from gaugetrack.common.risk import RiskCurve

NO_EVIDENCE = Phrase("Nothing shows yet how fast this gauge wears, so its interval stands.")

_SOURCES = {
    "readings": Phrase("its own readings"),
    "workplace": Phrase("how long gauges with this marking last in this shop"),
    "fleet": Phrase("how long the plant's other gauges last"),
}


def why_due(source: str, curve: RiskCurve, level: float, day: date) -> Phrase:
    if curve.on(day) > level:
        reason = Phrase(
            "Judging by %(source)s, the chance that the gauge is worn out is over %(level)s %% by %(day)s."
        )
    elif curve.on(day + timedelta(days=1)) >= level:
        reason = Phrase(
            "Judging by %(source)s, the chance that the gauge is worn out reaches %(level)s %% on %(day)s."
        )
    else:
        reason = Phrase(
            "Judging by %(source)s, the chance that the gauge is worn out is still under %(level)s %% "
            "on %(day)s, when its interval ends."
        )
    return reason.filled(source=_SOURCES[source], level=round(100 * level), day=day)


def why_replace(used: float | None) -> Phrase:
    if used is None:
        return Phrase(
            "The gauge has outlasted most with this marking in this shop, and what is left of it is not "
            "worth another inspection."
        )
    return Phrase(
        "The gauge has used %(percent)s %% of its wear allowance, and the rest is not worth another "
        "inspection.",
        percent=round(10_000 * used) // 100,
    )
