"""Keeping gauges' numbers and holders apart: at the counter both are scanned into one field."""

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.scanning import AmbiguousScan, gauge_by_scan


def is_gauge_number(typed: str) -> bool:
    """Under either keyboard layout."""
    try:
        gauge_by_scan(typed)
    except Refusal as refusal:
        return isinstance(refusal, AmbiguousScan)
    return True


def refuse_gauge_as_holder(typed: str, *, field: str) -> None:
    if is_gauge_number(typed):
        message = Phrase("“%(holder)s” is a gauge's number, not a holder.", holder=typed)
        raise Refusal(message, field=field, code="holder_is_a_gauge")
