"""What holds for every protocol."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from devices.items import Fault, Mode, Unit, advice_for
from devices.protocols import PROTOCOLS
from devices.protocols.base import LONGEST_FRAME
from tests.devices.decoding import decode, values

VALUE = Decimal("-12.345")
each_protocol = pytest.mark.parametrize("protocol", PROTOCOLS.values(), ids=PROTOCOLS)


@each_protocol
@settings(max_examples=40)
@given(steps=st.integers(-999_999, 999_999), places=st.integers(1, 5), data=st.data())
def test_what_is_encoded_decodes_to_the_same_value(protocol, steps, places, data):
    value = Decimal(steps).scaleb(-places)
    channel = data.draw(st.sampled_from(protocol.channels or [""]))
    unit, factor = data.draw(st.sampled_from([(Unit.MM, 1), (Unit.INCH, Decimal("25.4"))]))
    [item] = decode(protocol, protocol.encode(value, channel, unit), unit=unit)
    assert (item.value_mm, item.channel, item.unit, item.mode) == (value * factor, channel, unit, Mode.LIVE)


@each_protocol
@settings(max_examples=60)
@given(data=st.data())
def test_any_bytes_decode_alike_however_cut_in_a_bounded_buffer(protocol, data):
    frame = protocol.encode(VALUE)
    pieces = st.sampled_from([b"\r", b"\n", b"8F", frame, frame[:-3], frame[3:], b"9" * 200, b"F" * 200])
    chunks = data.draw(st.lists(st.binary(max_size=300) | pieces, max_size=8))
    decoder, items = protocol.decoder(), []
    for chunk in chunks:
        items += decoder.feed(chunk)
        assert decoder.buffered < LONGEST_FRAME
    assert items + decoder.flush() == decode(protocol, b"".join(chunks))


@each_protocol
def test_no_byte_in_any_place_raises_and_none_with_the_top_bit_leaves_a_value(protocol):
    frame = protocol.encode(VALUE)
    for at in range(len(frame.rstrip(b"\r\n"))):
        for byte in range(256):
            found = values(decode(protocol, frame[:at] + bytes([byte]) + frame[at + 1 :]))
            spells_micro = frame[at:].startswith(b"mm") and byte == 0xB5
            assert byte < 0x80 or spells_micro or not found


@each_protocol
def test_a_frame_that_breaks_off_is_malformed(protocol):
    body = protocol.encode(VALUE).rstrip(b"\r\n")
    for length in range(1, len(body) + bool(protocol.terminator)):
        assert [item.error for item in decode(protocol, body[:length])] == ["malformed"]


@each_protocol
def test_the_tail_of_an_abandoned_frame_is_not_a_value(protocol):
    frame = protocol.encode(VALUE)
    for at in range(1, len(frame.rstrip(b"\r\n"))):
        decoder = protocol.decoder()
        items = decoder.feed(frame[:at]) + decoder.flush() + decoder.feed(frame[at:] + frame)
        assert values(items) == [VALUE]


@each_protocol
@pytest.mark.parametrize("garbage", [b"x", b"\xff", b"1.5;", b"?!"])
def test_garbage_glued_to_a_frame_spoils_that_frame_only(protocol, garbage):
    items = decode(protocol, garbage + protocol.encode(Decimal(1)) + protocol.encode(VALUE))
    assert [item.error or item.value_mm for item in items] == ["malformed", VALUE]


@each_protocol
def test_long_noise_is_one_error_and_the_next_whole_frame_is_read(protocol):
    for length in range(LONGEST_FRAME - 20, LONGEST_FRAME * 2):
        items = decode(protocol, b"x" * length + protocol.encode(Decimal(1)) + protocol.encode(VALUE))
        assert [item.error or item.value_mm for item in items] == ["malformed", VALUE]


@each_protocol
def test_padding_and_flow_control_between_frames_mean_nothing(protocol):
    frame = protocol.encode(VALUE)
    items = decode(protocol, b"\x00" + frame + b"\n\n\x13\x11" + frame)
    assert [item.value_mm for item in items] == [VALUE, VALUE]


@each_protocol
def test_its_own_errors_and_chatter_are_understood_and_are_not_values(protocol):
    assert [item.error for item in decode(protocol, protocol.chatter)] == ["not_a_reading"] * bool(
        protocol.chatter
    )
    for frame in filter(None, [protocol.encode_error(), protocol.encode_no_data()]):
        assert decode(protocol, frame)[0].error in ("no_data", "sensor", "fault", "disabled")


def test_each_fault_has_its_own_advice_and_each_mode_its_own_label():
    assert len({str(advice_for(fault)) for fault in Fault}) == len(Fault)
    assert len({str(mode.label) for mode in Mode}) == len(Mode)
