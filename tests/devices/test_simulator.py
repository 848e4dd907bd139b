"""Each protocol and each misbehaviour through a real port."""

from contextlib import contextmanager
from decimal import Decimal

import pytest

from devices.hookup import hookup_for
from devices.protocols import PROTOCOLS
from devices.reader import Reader
from devices.simulator import Mischief, Simulator
from gaugetrack.common.errors import Refusal
from tests.support import wait_until

VALUE = Decimal("24.9970")


@contextmanager
def connected(protocol, **settings):
    heard = []
    with Simulator(protocol) as simulator:
        hookup = hookup_for(port=simulator.port, protocol=protocol, **settings)
        with Reader(hookup, lambda item, _: heard.append(item.error or item.value_mm)) as reader:
            wait_until(lambda: reader.state.connected)
            yield simulator, reader, heard


@pytest.mark.parametrize(("protocol", "cable"), [(name, "") for name in PROTOCOLS] + [("opto_rs", "simplex")])
def test_a_pressed_and_a_requested_reading_arrive(protocol, cable, monkeypatch):
    monkeypatch.setattr(PROTOCOLS[protocol], "warm_up_seconds", 0)
    with connected(protocol, cable=cable) as (simulator, reader, heard):
        simulator.press(VALUE)
        simulator.show(-VALUE)
        reader.request()
        wait_until(lambda: len(heard) > 1)
    pushes_only = protocol in ("digimatic_raw", "generic")
    assert set(heard) == {VALUE, "cannot_ask" if pushes_only else -VALUE}


@pytest.mark.parametrize(
    ("mischief", "expected"),
    [
        (Mischief.ERROR, ["no_data"]),
        (Mischief.CHATTER, ["not_a_reading", VALUE]),
        (Mischief.FRAGMENT, ["malformed"]),
        (Mischief.NOISE, ["malformed"]),
        (Mischief.WRONG_PARITY, ["wrong_parity"]),
        (Mischief.WRONG_BAUD_RATE, ["wrong_baud_rate"]),
        (Mischief.SILENCE, ["no_answer"]),
        (Mischief.SPLIT, [VALUE]),
    ],
)
def test_misbehaviour_is_named_and_the_next_sound_reading_arrives(mischief, expected, monkeypatch):
    monkeypatch.setattr(PROTOCOLS["mux_mw"], "answer_seconds", 2 if VALUE in expected else 0.5)
    with connected("mux_mw") as (simulator, reader, heard):
        simulator.show(VALUE)
        simulator.misbehave(mischief)
        reader.request()
        wait_until(lambda: len(heard) >= len(expected))
        simulator.misbehave(None)
        simulator.press(Decimal(1))
        wait_until(lambda: 1 in heard)
    assert heard == [*expected, 1]


def test_a_digimatic_word_without_a_line_end_arrives_once_the_line_is_quiet(monkeypatch):
    monkeypatch.setattr("devices.reader.FRAGMENT_SECONDS", 10**6)
    with connected("digimatic_raw") as (simulator, _, heard):
        simulator.send(b"FFFF801234530")
        assert wait_until(lambda: heard) == [Decimal("-12.345")]


def test_the_simulator_invents_no_error_frame():
    with pytest.raises(Refusal, match="No error frame is known"):
        Simulator("mitutoyo_ga").misbehave(Mischief.ERROR)
