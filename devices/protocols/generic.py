"""A protocol that a laboratory describes: where a frame ends, and a pattern for what is in it."""

import re
from collections.abc import Mapping
from decimal import Decimal

import regex

from devices.items import Item, Mode, Unit
from devices.protocols.base import Frame, Line, Protocol
from devices.protocols.patterns import pattern_compiled, whole_match
from devices.protocols.spellings import MICRO, unit_spelled
from devices.protocols.writing import digits_of, sign_of
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

DEFAULT_DESCRIPTION = {
    "terminator": r"\r\n",
    "pattern": r"(?P<value>[+-] *\d+\.\d+) *(?P<unit>mm|inch|um)?",
    "request": "",
    "line": "8N1",
}

_GROUPS = ("value", "channel", "unit", "mode")
_NUMBER = re.compile(r" *(?:[+-] *)?(?:\d{1,12}(?:[.,]\d{1,12})?|[.,]\d{1,12}) *")
_CHANNEL = re.compile(r"[0-9A-Za-z]{1,4}")
_MODES = {
    **dict.fromkeys(("", "live"), Mode.LIVE),
    "max": Mode.MAX,
    "min": Mode.MIN,
    "tir": Mode.RUN_OUT,
    "hold": Mode.HELD,
}
_ESCAPED = re.compile(r"(?:[ -\[\]-~]|\\[rnt\\]|\\x[0-9A-Fa-f]{2}){0,32}")


class Generic(Protocol):
    name = "generic"
    label = Phrase("Another instrument, described by a pattern")
    tail_can_pass = True
    pads_number = False

    def __init__(self, description: Mapping[str, str] = DEFAULT_DESCRIPTION) -> None:
        self.terminator = _unescaped(description.get("terminator", ""), field="terminator")
        if not self.terminator:
            message = Phrase("Say what ends a frame, such as %(example)s.", example=r"\r\n")
            raise Refusal(message, field="terminator")
        self._pattern = _compiled(description.get("pattern", ""))
        self.request = _unescaped(description.get("request", ""), field="request")
        self.line = Line(baud_rate=9600).with_format(description.get("line", ""))
        self.padding = Protocol.padding.replace(self.terminator[:1], b"")
        self._identity = (self.terminator, self._pattern.pattern, self.request, self.line)

    # Whoever holds a port open compares hookups to learn whether the settings have changed.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, Generic) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def has_channel(self, channel: str) -> bool:
        return "channel" in self._pattern.groupindex and bool(_CHANNEL.fullmatch(channel))

    def parse(self, frame: Frame) -> list[Item]:
        if not (match := self._match(frame.body)):
            return []
        number, channel, unit_text, mode_text = (match.groupdict().get(name) or "" for name in _GROUPS)
        channel = channel.strip()
        unit = unit_spelled(unit_text) if unit_text.strip() else frame.unit
        mode = _MODES.get(mode_text.strip().lower())
        lost_minus = match.string[: match.start("value")].rstrip().endswith("-")
        if lost_minus or not _NUMBER.fullmatch(number) or unit is None or mode is None:
            return []
        if channel and not _CHANNEL.fullmatch(channel):
            return []
        return [frame.reading(number.replace(",", "."), unit=unit, channel=channel, mode=mode)]

    def _match(self, text: str) -> "regex.Match[str] | None":
        for spelling in MICRO:
            text = text.replace(spelling, "µm")
        # A loose pattern could step over a digit that has its top bit set.
        if not text.replace("µm", "").isascii():
            return None
        return whole_match(self._pattern, text)

    def encode(self, value: Decimal, channel: str = "", unit: Unit = Unit.MM) -> bytes:
        """A pattern cannot be run backwards, so ordinary layouts are tried until one reads back right."""
        digits = digits_of(value, 12, fill=" ").lstrip()
        heads = ["", *(f"{channel or 1}{mark}" for mark in (" ", ",", ";", ":", ""))]
        numbers = [sign_of(value) + digits, digits]
        for text in (h + n + t for h in heads for n in numbers for t in ("", f" {unit}", unit)):
            frame = text.encode() + self.terminator
            for item in self.decoder(unit).feed(frame):
                if item.value_mm == unit.to_mm(value) and channel in ("", item.channel):
                    return frame
        message = Phrase("The simulator cannot make up a frame that fits this pattern.")
        raise Refusal(message, field="value_mm")


def _unescaped(text: str, *, field: str) -> bytes:
    if not _ESCAPED.fullmatch(text):
        message = Phrase(
            "Use at most 32 Latin letters, digits, signs and the escapes %(escapes)s.",
            escapes=r"\r, \n, \t, \\, \x02",
        )
        raise Refusal(message, field=field)
    return text.encode().decode("unicode_escape").encode("latin-1")


def _compiled(pattern: str) -> "regex.Pattern[str]":
    compiled = pattern_compiled(pattern)
    if "value" not in compiled.groupindex or compiled.groupindex.keys() - set(_GROUPS):
        message = Phrase(
            "The pattern needs a group named value, such as %(example)s. "
            "Its other named groups can only be channel, unit and mode.",
            example=r"(?P<value>[+-]\d+\.\d+)",
        )
        raise Refusal(message, field="pattern")
    return compiled
