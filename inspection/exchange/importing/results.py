"""Naming the element and the feature of a reading as a file words them."""

import re

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import number_text
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable, tidy
from gaugetrack.registry.elements import with_elements
from inspection.exchange.importing.checking import in_column
from inspection.judging.judge import element_named, locate
from inspection.judging.naming import feature_name
from inspection.judging.readings import Reading
from standards.limits import Element, Limits
from standards.naming import code_label, listed, with_decimals

_FEATURES = {
    "size": r"размер|диаметр|diameter|исполнительный размер|действительный размер",
    "pitch_diameter": r"ср(\.|едний)? ?диам(\.|етр)|средний|d2|d ?ср\.?|pd|effective diameter",
    "major": r"нар(\.|ужный)? ?диам(\.|етр)|наружный",
    "minor": r"вн(\.|утр\.|утренний)? ?диам(\.|етр)|внутренний",
}


def element_in(limits: Limits, text: str) -> Element:
    """An empty cell will do for a gauge with one element."""
    if not text and len(limits.elements) == 1:
        return limits.elements[0]
    with in_column("element"):
        if not text:
            known = listed(element.code_label for element in limits.elements)
            raise Refusal(Phrase("Say which element was measured: %(known)s.", known=known))
        if limits.element(text) is None and len(named := with_elements(limits, [text]).elements) == 1:
            return named[0]
        return element_named(limits, text)


def feature_in(limits: Limits, element: Element, text: str) -> str:
    wanted = tidy(text)
    fitting = [each.name for each in element.features if each.name == wanted] or [
        each.name
        for each in element.features
        if _key(wanted) in (_key(each.name), _key(each.label.template), _key(str(each.label)))
        or re.fullmatch(_FEATURES.get(each.name, "(?!)"), wanted.lower())
    ]
    with in_column("feature"):
        return locate(limits, element.code, fitting[0] if len(fitting) == 1 else wanted)[1].name


def worded(limits: Limits, reading: Reading) -> str:
    _element, feature = locate(limits, reading.element, reading.feature)
    return f"{code_label(reading.element)} {feature_name(feature)} {with_decimals(number_text(reading.raw))}"


def _key(text: str) -> str:
    return re.sub(r"[\s_-]", "", comparable(text))
