from decimal import Decimal

import pytest

from devices.hookup import hookup_for
from gaugetrack.common.errors import Refusal
from tests.devices.decoding import decode, told

DESCRIPTION = {
    "terminator": r"\x03",
    "pattern": r"(?P<channel>\w+);(?P<value>[^;]*);(?P<unit>[^;]*)(?:;(?P<mode>\w+))?",
    "request": r"R\r",
    "line": "7o1",
}


def described(channel="", **changes):
    return hookup_for(port="COM3", protocol="generic", channel=channel, description=DESCRIPTION | changes)


@pytest.mark.parametrize(
    ("frame", "expected"),
    [
        (b"X;-  25,0010;mm", "X:-25.0010"),
        (b"2;.5;INCH;MAX", "2:12.70 max"),
        (b"2;15;\xb5m;hold", "2:0.015 held"),
        (b"2;1.5;", "2:1.5"),
        *[(b"2;%s;mm" % text, "malformed") for text in (b"NaN", b"1E3", b"1_0", b"", b"1 2", b"1\xb2")],
        (b"2;1.5;deg", "malformed"),
        (b"2;1.5;mm;mean", "malformed"),
        (b"toolong;1.5;mm", "malformed"),
        (b"?2;1.5;mm", "malformed"),
    ],
)
def test_a_described_frame_is_read_by_its_groups(frame, expected):
    assert told(decode(described().protocol, frame + b"\x03")) == expected


@pytest.mark.parametrize("frame", [b"-1.5\x03", b"\xb21.5\x03"])
def test_a_loose_pattern_cannot_drop_a_minus_or_a_garbled_digit(frame):
    assert told(decode(described(pattern=r".*?(?P<value>\d+\.\d+)").protocol, frame)) == "malformed"


def test_a_pattern_that_backtracks_for_ever_gives_up_on_that_frame():
    protocol = described(pattern=r"(?P<value>(\d|\d\d)+)").protocol
    assert told(decode(protocol, b"1" * 120 + b"x\x0312\x03")) == "malformed, 12"


def test_the_description_gives_the_request_and_the_character_format():
    hookup = described(channel="X")
    assert (hookup.protocol.request_for("X"), hookup.line.character_format) == (b"R\r", "7O1")


def test_hookups_are_equal_until_the_description_changes():
    assert described() == described() != described(terminator=r"\r")


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("terminator", ""),
        ("terminator", r"\q"),
        ("terminator", "я"),
        ("request", "\\"),
        ("line", "9Z1"),
        ("pattern", ""),
        ("pattern", "(?P<value>"),
        ("pattern", r"(?P<value>\d+)(?P<units>mm)"),
        ("pattern", r"(?P<value>\d{99999999999})"),
        ("pattern", r"(?P<value>((\d{99}){99}){99})"),
        ("pattern", r"(?P<value>\d{000000000999999})"),
        ("pattern", r"(?P<value>(\d)+"),
    ],
)
def test_a_bad_description_is_refused_at_its_field(field, text):
    with pytest.raises(Refusal) as refused:
        described(**{field: text})
    assert refused.value.field == field


@pytest.mark.parametrize(
    "body",
    ["(?:" * 22 + r"\d" + ")+" * 22, "(?:" * 14 + r"\d" + "){1,}" * 14, r"(?x:\d{9 9 9 9 9 9 9 9})"],
    ids=["past the cap", "within the cap", "a spaced count"],
)
def test_a_pattern_that_unfolds_is_refused(body):
    with pytest.raises(Refusal, match="repeats too much") as refused:
        described(pattern=f"(?P<value>{body})")
    assert refused.value.field == "pattern"


def test_the_simulator_finds_an_ordinary_layout_or_says_that_it_cannot():
    protocol = described(pattern=r"(?P<channel>\d),(?P<value>[+-][\d.]+) mm").protocol
    assert protocol.encode(Decimal("1.50"), "2") == b"2,+1.50 mm\x03"
    with pytest.raises(Refusal, match="cannot make up a frame"):
        described(pattern=r"DATA=(?P<value>\d+)").protocol.encode(Decimal(1))
