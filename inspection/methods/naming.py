from gaugetrack.common.phrases import Phrase
from standards.limits import Element
from standards.naming import code_label

_THREAD_MARKS = {"ПР": code_label("GO"), "НЕ": code_label("NOGO")}


def element_name(element: Element) -> Phrase:
    """A thread gauge's code is only its number in the standard, so its engraved letters go with it."""
    mark = next((alias.partition("(")[0] for alias in element.aliases if not alias.isascii()), "")
    if mark and element.code.isdigit():
        return Phrase("%(kind)s (%(mark)s)", kind=element.code, mark=_THREAD_MARKS.get(mark, mark))
    return element.code_label
