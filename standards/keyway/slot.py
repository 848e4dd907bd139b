"""Slot gauges, for a keyway's width b alone."""

import re

from gaugetrack.common.phrases import Phrase
from standards.keyway.joint import not_standard
from standards.keyway.keys import standard_keyways
from standards.keyway.single import check_options, inner_size
from standards.keyway.wording import Wording, option_length, option_text, series_needed
from standards.limits import Confirmations, UnclearDesignation
from standards.marking import Marking
from standards.marking.numbers import NUMBER
from standards.marking.text import latin
from standards.plain.workpiece import Workpiece

SLOT_LABELS = (Phrase("GO slot gauge"), Phrase("NOGO slot gauge"))

_FIELD = r"[^\W\d_]{1,2} ?[0-9]{1,2}"
_DEVIATIONS = rf"(?:[ (/]*(?:[-+±] ?{NUMBER}|(?<=[ (/])0)\)?){{0,2}}"
_ONE_WIDTH = re.compile(rf"(?:[bB] ?)?({NUMBER}(?: ?-? ?{_FIELD})?{_DEVIATIONS})")


def is_slot_gauge(marking: Marking, wording: Wording) -> bool:
    """With a diameter beside the width, the same words name a keyway plug or prism."""
    if not wording.names_slot:
        return False
    text = _text(marking, wording)
    if "d" in marking.options:
        return re.fullmatch(_FIELD, text) is not None
    return _ONE_WIDTH.fullmatch(text) is not None


def read_width(marking: Marking, wording: Wording, confirmations: Confirmations) -> Workpiece:
    check_options(marking, ("b", "d", "key", "series"))
    text = _text(marking, wording)
    if width := _ONE_WIDTH.fullmatch(text):
        return inner_size(width[1], confirmations)
    diameter = option_length(marking, "d")
    keyways = standard_keyways(wording.key, wording.series, diameter)
    if not keyways:
        raise UnclearDesignation(not_standard(wording.key, diameter, keyways))
    if len({keyway.width for keyway in keyways}) > 1:
        raise series_needed()
    return inner_size(f"{keyways[0].width:f}{latin(text)}", confirmations)


def _text(marking: Marking, wording: Wording) -> str:
    return " ".join(filter(None, (option_text(marking, "b"), wording.sizes)))
