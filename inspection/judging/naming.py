"""Elements and features as a finding or a refusal names them, in any language."""

from gaugetrack.common.phrases import Phrase
from standards.limits import Element, Feature
from standards.naming import code_label

_THREAD_MARKS = {"ПР": code_label("GO"), "НЕ": code_label("NOGO")}
# In English these stay the names that the API takes. Other main features go by the user's word.
_FEATURE_NAMES = {
    name.template: name for name in (Phrase("size"), Phrase("pitch_diameter"), Phrase("b_k"), Phrase("d_k"))
}


def element_name(element: Element) -> Phrase:
    """A thread gauge's code is only its number in the standard, so its engraved letters go with it."""
    mark = next((alias.partition("(")[0] for alias in element.aliases if not alias.isascii()), "")
    if mark and element.code.isdigit():
        return Phrase("%(kind)s (%(mark)s)", kind=element.code, mark=_THREAD_MARKS.get(mark, mark))
    return element.code_label


def feature_name(feature: Feature) -> Phrase:
    return _FEATURE_NAMES.get(feature.name) or Phrase.verbatim(feature.name)
