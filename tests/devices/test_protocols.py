import csv
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from devices.items import Unit
from devices.protocols import PROTOCOLS, protocol_named
from devices.protocols.base import LONGEST_FRAME
from gaugetrack.common.errors import Refusal

MUX10 = protocol_named("mitutoyo_mux10")
with (Path(__file__).parent / "data" / "frames.csv").open(newline="") as table:
    FRAMES = list(csv.DictReader(table))


def decode(*chunks, protocol=MUX10, unit=Unit.MM):
    decoder = protocol.decoder(unit)
    return [item for chunk in chunks for item in decoder.feed(chunk)] + decoder.flush()


@pytest.mark.parametrize("row", FRAMES, ids=lambda row: row["frame"])
def test_a_known_frame_decodes_wherever_it_is_cut(row):
    frame = row["frame"].encode().decode("unicode_escape").encode("latin-1")
    expected = (
        Decimal(row["expect_mm"]) if row["expect_mm"] else None,
        row["expect_channel"],
        row["expect_error"],
    )
    cuts = [(frame[:at], frame[at:]) for at in range(len(frame))] + [[bytes([byte]) for byte in frame]]
    for chunks in cuts:
        items = decode(*chunks, protocol=protocol_named(row["protocol"]))
        assert [(item.value_mm, item.channel, item.error or "") for item in items] == [expected]


def test_every_protocol_has_known_frames():
    assert {row["protocol"] for row in FRAMES} == set(PROTOCOLS)


@pytest.mark.parametrize(
    ("unit", "expected"), [(Unit.MM, "0.1230"), (Unit.INCH, "3.12420"), (Unit.UM, "0.0001230")]
)
def test_the_configured_unit_converts_exactly_and_keeps_zeros(unit, expected):
    [item] = decode(b"01A+000.1230\r", unit=unit)
    assert (item.as_json()["value_mm"], item.unit) == (expected, unit)


def test_a_frame_that_lost_any_byte_or_its_head_is_never_a_value():
    frame = b"01A+0025.002\r"
    for at in range(len(frame)):
        for damaged in (frame[:at] + frame[at + 1 :], frame[at + 1 :]):
            assert all(item.value_mm is None for item in decode(damaged))


@pytest.mark.parametrize(
    "frame",
    [b"01A+00001E.3\r", b"01A+0_25.002\r", b"01A+ 025.002\r", b"01A+00.5.002\r", b"01A+00025002\r",
     b"01A+00\xb25.002\r", b"01A+002\x005.002\r", b"01A+00025.002\r", b"x01A+0025.002\r"],
)  # fmt: skip
def test_a_near_miss_is_malformed(frame):
    assert [item.error for item in decode(frame)] == ["malformed"]


def test_an_unknown_error_code_is_still_an_error():
    assert [(item.error, item.channel) for item in decode(b"937\r")] == [("fault", "3")]


@pytest.mark.parametrize("length", range(LONGEST_FRAME - 14, LONGEST_FRAME * 2, 7))
def test_long_noise_is_one_error_and_the_next_whole_frame_is_read(length):
    items = decode(b"x" * length + b"01A+0011.000\r01A+0025.002\r\n")
    assert [(item.value_mm, item.error) for item in items] == [(None, "malformed"), (Decimal("25.002"), None)]


def test_the_raw_frame_is_kept_as_printable_text():
    assert decode(b"\xb0\\1\r")[0].frame_text == r"\xb0\\1\r"


@pytest.mark.parametrize("protocol", PROTOCOLS.values(), ids=PROTOCOLS)
@given(st.lists(st.binary(max_size=300) | st.sampled_from([b"\r", b"01A+0025.002", b"9" * 200]), max_size=8))
def test_any_bytes_decode_alike_however_cut_in_a_bounded_buffer(protocol, chunks):
    decoder, items = protocol.decoder(), []
    for chunk in chunks:
        items += decoder.feed(chunk)
        assert decoder.buffered < LONGEST_FRAME
    assert items + decoder.flush() == decode(b"".join(chunks), protocol=protocol)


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
    assert MUX10.encode(Decimal(value)) == frame


def test_the_encoder_refuses_rather_than_rounds():
    with pytest.raises(Refusal, match="too many digits"):
        MUX10.encode(Decimal("125.00125"))
