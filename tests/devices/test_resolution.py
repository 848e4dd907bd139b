"""A frame that lost a byte, or had one damaged, never gives another size."""

from decimal import Decimal

import pytest

from devices.items import Unit
from devices.protocols import PROTOCOLS
from devices.protocols.line import DAMAGED
from devices.resolution import Resolutions
from tests.devices.decoding import decode, told, values

SIZES = ["24.9968", "-24.9968", "0.003", "-0.003", "100.002", "9.99"]
LAYOUTS = [
    ("opto_rs", b"+024.9968\r"),
    ("opto_rs", b"  -12.3456\r"),
    ("opto_rs", b" 025.0010\r"),
    ("mux_mw", b"1 MW+003.4665 inch\r\n"),
    ("mux_mw", b"8 MW -0000.012 mm    \r\n"),
    ("heidenhain_nd", b"-      5.23  =A\r\n"),
    ("heidenhain_nd", b"\x02-12345.6789\r\n"),
    ("mahr_c1202", b"1 +010.002 mm;2 ERR6;3 -001.50 um =\r"),
    ("mahr_c1208", b"-12.5um\r\n"),
    ("mahr_c1208", b"+012.345mm\r\n"),
    ("mahr_c1208", b"  -2.345 mm\r\n"),
    ("magnescale_lt", b"A+01.0000 B-02.0005\r\n"),
    ("digimatic_raw", b"FFFF801234530"),
]
FRAMES = LAYOUTS + [
    (name, protocol.encode(Decimal(size), unit=unit))
    for name, protocol in PROTOCOLS.items()
    for size in SIZES
    for unit in (Unit.MM, Unit.INCH)
]


def heard(protocol, *frames, resolutions=None):
    resolutions = resolutions or Resolutions(PROTOCOLS[protocol])
    return [resolutions.checked(item) for item in decode(protocol, *frames)]


def spoiled(frame):
    return [frame[:at] + instead + frame[at + 1 :] for at in range(len(frame)) for instead in (b"", DAMAGED)]


@pytest.mark.parametrize("whole_before", [0, 2], ids=["first frame", "known"])
@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_no_lost_or_damaged_byte_gives_another_size_and_whole_frames_are_read_again(protocol, whole_before):
    for frame in (frame for name, frame in FRAMES if name == protocol):
        true = values(decode(protocol, frame))
        for bad in spoiled(frame):
            items = heard(protocol, *[frame] * whole_before, bad, *[frame] * 3)
            assert set(values(items)) == set(true), bad
            assert values(items)[-len(true) :] == true, bad


def test_a_short_frame_stays_an_error_however_often_it_comes_until_it_is_accepted():
    resolutions = Resolutions(PROTOCOLS["opto_rs"], taken={"/mm": "+025.0010"})
    assert told(heard("opto_rs", b"+024.998\r" * 3, resolutions=resolutions)) == ", ".join(["resolution"] * 3)
    assert resolutions.changes() == {"/mm": "+024.998"}
    resolutions.accept("/mm")
    assert told(heard("opto_rs", b"+024.997\r+024.9968\r", resolutions=resolutions)) == "24.997, resolution"


@pytest.mark.parametrize(
    ("protocol", "frames", "expected"),
    [
        # A fixed width proves the first frame. The in/mm key then moves the point.
        ("mitutoyo_mux10", b"01A+0025.400\r01A+01.00000\r01A+0025.401\r", "1:25.400, 1:resolution, 1:25.401"),
        ("mitutoyo_mux10", b"01A+0025.400\r02A+00025.40\r01A+0025.401\r", "1:25.400, 2:25.40, 1:25.401"),
        (
            "heidenhain_nd",
            b'+   25.0005    \r\n+   1.00000 "  \r\n+   25.0010    \r\n',
            "25.0005, 25.400000, 25.0010",
        ),
        (
            "mux_mw",
            b"1 MW+00013.67 mm\r\n" * 2 + b"1 MW+000.5000 inch\r\n" * 2 + b"1 MW-00100.00 mm\r\n",
            "1:first_reading, 1:13.67, 1:first_reading, 1:12.70000, 1:-100.00",
        ),
        (
            "mahr_c1208",
            b"9.999mm\r9.999mm\r10.001mm\r9.998mm\r125.000mm\r8.002mm\r-0.002mm\r",
            "first_reading, 9.999, 10.001, 9.998, 125.000, 8.002, -0.002",
        ),
        (
            "mahr_c1208",
            b"-0.003mm\r-0.003mm\r0.002mm\r0.002mm\r",
            "first_reading, -0.003, leading_digit, 0.002",
        ),
        (
            "generic",
            b"+25.001\r\n+25.001\r\n+5.002\r\n+5.002\r\n",
            "first_reading, 25.001, leading_digit, 5.002",
        ),
    ],
)
def test_units_channels_and_real_changes_of_size(protocol, frames, expected):
    assert told(heard(protocol, frames)) == expected
