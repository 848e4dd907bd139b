"""Elements and features as a finding or a refusal names them, in any language."""

from gaugetrack.common.phrases import Phrase
from inspection.methods.naming import element_name as element_name
from standards.limits import Feature

# In English these stay the names that the API takes. Other main features go by the user's word.
_FEATURE_NAMES = {
    name.template: name for name in (Phrase("size"), Phrase("pitch_diameter"), Phrase("b_k"), Phrase("d_k"))
}


def feature_name(feature: Feature) -> Phrase:
    return _FEATURE_NAMES.get(feature.name) or Phrase.verbatim(feature.name)
