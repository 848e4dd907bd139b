import csv
from collections import defaultdict
from decimal import Decimal
from pathlib import Path

import pytest

from devices.items import Unit
from devices.protocols import PROTOCOLS
from devices.protocols.line import diagnosed
from gaugetrack.common.errors import Refusal
from tests.devices.decoding import cuts, decode, told

KNOWN = defaultdict(list)
with (Path(__file__).parents[1] / "data" / "frames.csv").open(newline="") as table:
    for row in csv.DictReader(table):
        KNOWN[row["protocol"], row["frame"].encode().decode("unicode_escape").encode("latin-1")].append(
            (
                Decimal(row["expect_mm"]) if row["expect_mm"] else None,
                row["expect_channel"],
                row["expect_error"],
            )
        )

# Built from each grammar, with the millimetres worked out by hand.
FURTHER = {
    "mitutoyo_mux10": {
        b"937\r": "3:fault",
        b"01A-0000.000\r\n": "1:0.000",
        b"01A+00001E.3\r": "malformed",
        b"01A+0_25.002\r": "malformed",
        b"01A+ 025.002\r": "malformed",
        b"01A+00.5.002\r": "malformed",
        b"01A+00025002\r": "malformed",
        b"01A+002\x005.002\r": "malformed",
        b"01A+002\x115.002\r": "malformed",
        b"01A+00025.002\r": "malformed",
    },
    "mux_mw": {
        b"0 MW +012.345 mm\r\n": "0:12.345",
        b"1 MW-0.12345 inch  \r\n": "1:-3.135630",
        b"1 MW+00001.00 mm\r\n2 TO 999999.99 mm\r\n": "1:1.00, 2:no_data",
        b"MUX4 V2.01\r\n13\r\n": "not_a_reading, not_a_reading",
        b"1 MW+00013.67\r\n": "malformed",
        b"1 MW+00013.67 cm\r\n": "malformed",
    },
    "opto_rs": {
        b"+0.12345\r": "0.12345",
        b"     2.50\r": "2.50",
        b"ERR3\rERR23\r": "overrange, fault",
        b"SY203.12.3\rMM\r": "not_a_reading, not_a_reading",
        b"+12345\r": "malformed",
        b"+1 2.345\r": "malformed",
    },
    "heidenhain_nd": {
        b"    25.0005  <S\r\n": "25.0005 min",
        b'-   0.10000 ">G\r\n\n\n': "-2.540000 max",
        b"+    0.0030   D\r\n": "0.0030 run_out",
        b"\x13+   25.\x13\x110005    \r\x11\n": "25.0005",
        b"\x06\x15+   25.0005    \r\n": "not_a_reading, command, 25.0005",
        b"+           ?  \r\n": "fault",
        b"\x02SIGNAL X1\r\n": "fault",
        b"\x02-    5.230\r\n": "-5.230",
        b"+   25.005    \r\n": "malformed",
        b"+   2 .0005    \r\n": "malformed",
    },
    "mitutoyo_ga": {
        b"GX01,+0016.2345\r\n": "1:16.2345 max",
        b"GM12,-001.23456\r\n": "12:-1.23456 min",
        b"GW99,+00000.003\r\n": "99:0.003 run_out",
        b"DG02,-0001.0000\r\nDD02,+0001.0000\r\n": "2:not_a_reading, 2:not_a_reading",
        b"GZ01,+0016.2345\r\n": "malformed",
        b"GN01,+0016.2\r345\r\n": "malformed",
    },
    "mahr_c1202": {
        b"1 +001.5000 deg =;2 +0.10 rad;3 +120 um < >\r": "1:not_a_reading, 2:not_a_reading, 3:0.120",
        b"1 ERR6;2 ERR3;3 -000.001 mm\r": "1:disabled, 2:fault, 3:-0.001",
        b"1 +010.002 mm;2 +01\r": "malformed",
        b"1 +010.002 mm;1 +010.003 mm\r": "malformed",
        b"1 +010002 mm\r": "malformed",
    },
    "mahr_c1208": {
        b"-0.50000inch\r\n": "-12.700000",
        b"+ 12.5 um\r\n12.5\xb5m\r12\xc2\xb5m\r\n": "0.0125, 0.0125, 0.012",
        b"M3, -0.002\r": "3:-0.002",
        b"-0.002\r\n": "-0.002",
        b"Z\rmm\r\n": "not_a_reading, not_a_reading",
        b" 12.345\r": "malformed",
        b".345mm\r\n": "malformed",
        b"345mm\r\n": "malformed",
    },
    "magnescale_lt": {
        b"AAI+0.50000 BIM-001.234\r\n": "A:12.700000 max, B:-1.234 min",
        b"BPMU 00.0030\r\n": "B:0.0030 run_out",
        b"ANME+F2.3456 BNML-00.0010\r\n": "A:overrange, B:-0.0010",
        b"ANME  Error  BNMG 01.0000\r\n": "A:fault, B:1.0000",
        b"AEF BEO\r\n": "A:overrange, B:fault",
        b"ANME+12.3456\r\n": "A:fault",
        b"A+12.345\r\n": "malformed",
        b"A+01.0000 B-02.005\r\n": "malformed",
    },
    "digimatic_raw": {
        b"FFFF801234530FFFF000012330": "-12.345, 0.123",
        b"FFFF801234530\r\nFFFF000012330\nffff000012300\r": "-12.345, 0.123, 123",
        b"FFFF801234530 FFFF001000047 ": "-12.345, 25.40000",
        b"FFFF801234530FF": "-12.345, malformed",
        b"34530FFFF000012330": "malformed, 0.123",
        b"FFFF00123453FFFF000012330": "malformed, 0.123",
        b"FFFF0012F4530\r\n": "malformed",
        b"FFFF8012345300\r\n": "malformed",
        b"FFFF401234530\rFFFF001234560\rFFFF001234538\r": "malformed, malformed, malformed",
        b"8FFF012345630": "malformed",
        b"8FFFF001234530": "malformed",
        b"FFFF8012345308FFFF001234530": "-12.345, malformed",
    },
}


def as_rows(items):
    return [(item.value_mm, item.channel, item.error or "") for item in items]


@pytest.mark.parametrize(("protocol", "frame"), KNOWN)
def test_a_known_frame_decodes_wherever_it_is_cut(protocol, frame):
    for chunks in cuts(frame):
        assert as_rows(decode(protocol, *chunks)) == KNOWN[protocol, frame]


@pytest.mark.parametrize("protocol", FURTHER)
def test_the_known_frames_decode_as_one_stream(protocol):
    frames = [frame for name, frame in KNOWN if name == protocol]
    expected = [row for frame in frames for row in KNOWN[protocol, frame]]
    assert expected
    for chunks in cuts(b"".join(frames)):
        assert as_rows(decode(protocol, *chunks)) == expected


@pytest.mark.parametrize(("protocol", "data"), [(name, data) for name in FURTHER for data in FURTHER[name]])
def test_other_frames_of_the_grammar_and_near_misses(protocol, data):
    for chunks in cuts(data):
        assert told(decode(protocol, *chunks)) == FURTHER[protocol][data]


@pytest.mark.parametrize(
    ("unit", "expected"), [(Unit.MM, "1:0.1230"), (Unit.INCH, "1:3.12420"), (Unit.UM, "1:0.0001230")]
)
def test_the_configured_unit_converts_exactly_and_keeps_zeros(unit, expected):
    assert told(decode("mitutoyo_mux10", b"01A+000.1230\r", unit=unit)) == expected


def test_a_unit_in_the_frame_outranks_the_configured_one():
    assert (
        told(decode("magnescale_lt", b"ANM+01.0000\r\nA+01.0000\r\n", unit=Unit.INCH))
        == "A:1.0000, A:25.40000"
    )


@pytest.mark.parametrize(
    ("protocol", "frame"),
    [
        ("mitutoyo_mux10", b"01A+0025.002\r"),
        ("heidenhain_nd", b"+   25.0005    \r\n"),
        ("magnescale_lt", b"A+12.3456\r\n"),
        ("digimatic_raw", b"FFFF801234530"),
    ],
)
def test_a_fixed_width_frame_that_lost_any_byte_is_never_a_value(protocol, frame):
    for at in range(len(frame)):
        assert told(decode(protocol, frame[:at] + frame[at + 1 :])) == "malformed"


@pytest.mark.parametrize(
    ("value", "frame"),
    [
        ("24.9970", b"01A+024.9970\r"),
        ("-1.234", b"01A-0001.234\r"),
        ("25", b"01A+000025.0\r"),
        ("125.001200000", b"01A+125.0012\r"),
    ],
)
def test_the_encoder_writes_the_documented_frame(value, frame):
    assert PROTOCOLS["mitutoyo_mux10"].encode(Decimal(value)) == frame


@pytest.mark.parametrize(
    ("protocol", "value"),
    [("mitutoyo_mux10", "125.00125"), ("digimatic_raw", "125.0012"), ("digimatic_raw", "0.000001")],
)
def test_the_encoder_refuses_rather_than_rounds(protocol, value):
    with pytest.raises(Refusal, match="too many digits"):
        PROTOCOLS[protocol].encode(Decimal(value))


def test_the_raw_frame_is_kept_as_printable_text():
    assert decode("mitutoyo_mux10", b"\xb0\\1\r")[0].frame_text == r"\xb0\\1\r"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"+0\xb1\xb2.3\xb45\x8d", "wrong_parity"),  # +012.345 and CR, with even parity.
        (b"\xf8\x80\x9e\x06\xe0x", "wrong_baud_rate"),
        (b"+01\xb2.345\r", "malformed"),
        (b"\xff\r", "malformed"),
        (b"2.345\r", "malformed"),
    ],
)
def test_garbled_bytes_point_to_the_wrong_setting_only_when_they_fit_it(data, cause):
    assert [diagnosed(item).error for item in decode("opto_rs", data)] == [cause]
