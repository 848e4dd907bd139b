"""The ordinary spellings of units, for frames whose own spelling is not documented."""

from devices.items import Unit

# A frame's text has a character for each byte, so the micro sign appears as in Latin-1 and as in UTF-8.
MICRO = ("\xc2\xb5m", "\xce\xbcm", "\xb5m")
_UNITS = {
    "mm": Unit.MM,
    **dict.fromkeys(("inch", "in", '"'), Unit.INCH),
    **dict.fromkeys(("um", *MICRO), Unit.UM),
}


def unit_spelled(text: str) -> Unit | None:
    text = text.strip(" ")
    return _UNITS.get(text.lower() if text.isascii() else text)
