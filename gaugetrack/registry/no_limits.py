"""Gauges that have no limits yet: a taper or spline gauge, a template, an old fit."""

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from standards.limits import Confirmations, DesignationError, Limits
from standards.web.basis import limits_by

NO_LIMITS_FAMILY = "no-limits"


def absent_limits(marking: str) -> Limits:
    """No elements, and the marking itself for a designation."""
    designation = checked_text(marking, field="designation", limit=250)
    if not designation:
        raise Refusal(Phrase("Give the gauge's marking or name."), field="designation", code="required")
    return Limits(designation=designation, family=NO_LIMITS_FAMILY, standard="", elements=())


def gives_limits(marking: str, confirmations: Confirmations | None = None) -> bool:
    try:
        limits_by(marking, confirmations)
    except DesignationError:
        return False
    return True
