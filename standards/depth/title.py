"""What a depth or step gauge is called."""

from gaugetrack.common.phrases import Phrase
from standards.limits import Limits
from standards.title_parts import Title, sides_text, size_text, split_options


def depth_title(limits: Limits) -> Title:
    text, options = split_options(limits.designation)
    size, *deviations = text.removeprefix("depth ").split()
    if deviations and deviations[0].replace("+", "-") == deviations[1]:
        deviations = [deviations[0].replace("+", "±")]
    scheme = Phrase("scheme %(number)s", number=options["scheme"])
    # Nearly every such gauge has both sides, so only a lone one is named.
    sides = sides_text([limits.elements[0].code]) if len(limits.elements) == 1 else ""
    size = f"{size_text(' '.join([size, *deviations]))} {scheme}"
    return Title(Phrase("Depth gauge"), size, sides, Phrase("depth gauge"))
