"""What a keyway gauge is called."""

from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import Limits
from standards.title_parts import Title, sides_text, size_text, split_options

_NOUNS = {
    "keyway-plug": (Phrase("Keyway plug gauge"), Phrase("keyway plug")),
    "keyway-prism": (Phrase("Keyway prism gauge"), Phrase("keyway prism")),
    "keyway-slot": (Phrase("Keyway slot gauge"), Phrase("slot gauge")),
    "keyway-depth": (Phrase("Keyway depth gauge"), Phrase("keyway depth gauge")),
    "keyway-hub-depth": (Phrase("Hub keyway depth gauge"), Phrase("hub keyway depth gauge")),
    "keyway-shaft-depth": (Phrase("Shaft keyway depth gauge"), Phrase("shaft keyway depth gauge")),
}
_KEYS = {"taper": Phrase("taper key"), "woodruff": Phrase("Woodruff key")}


def keyway_title(limits: Limits) -> Title:
    text, options = split_options(limits.designation)
    gauge, _, sizes = text.partition(" ")
    noun, qualifier = _NOUNS[gauge]
    if tolerance := options.pop("T", ""):
        sizes += f" T={tolerance}"
    sides = sides_text([element.code for element in limits.elements if element.code in ("GO", "NOGO")])
    return Title(noun, size_text(sizes, map(_detail, options, options.values())), sides, qualifier)


def _detail(name: str, value: str) -> Phrase:
    if name == "key":
        return _KEYS[value]
    if name == "series":
        return Phrase("series %(number)s", number=value)
    return Phrase("%(symbol)s %(value)s mm", symbol=name, value=Decimal(value))
