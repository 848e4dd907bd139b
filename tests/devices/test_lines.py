"""Line settings, requests and pulses, on a fake port: a pseudo-terminal has none of them."""

import time
from contextlib import contextmanager
from decimal import Decimal
from itertools import chain, repeat

import pytest
import serial

from devices.hookup import hookup_for
from devices.protocols import PROTOCOLS
from devices.reader import Reader
from gaugetrack.common.errors import Refusal
from tests.support import wait_until


class FakePort:
    in_waiting = 0

    def __init__(self):
        self.__dict__.update(events=[], script=iter(()))

    def __setattr__(self, name, value):
        self.events.append((name, value))

    def create(self, device, **settings):
        self.__dict__["settings"] = settings
        return self

    def open(self):
        self.events.append("open")

    def read(self, size):
        time.sleep(0.004)
        return next(self.script, b"")

    def write(self, data):
        self.events.append(data)

    def reset_output_buffer(self):
        self.events.append("drop unsent")

    def close(self):
        pass


@pytest.fixture
def port(monkeypatch):
    fake = FakePort()
    monkeypatch.setattr(serial, "serial_for_url", fake.create)
    monkeypatch.setattr(PROTOCOLS["mitutoyo_mux10"], "warm_up_seconds", 0)
    return fake


@contextmanager
def reading(protocol, **settings):
    heard = []
    hookup = hookup_for(port="COM3", protocol=protocol, **settings)
    with Reader(hookup, lambda item, _: heard.append(item.error or item.value_mm)) as reader:
        wait_until(lambda: reader.state.connected)
        yield reader, heard


@pytest.mark.parametrize(
    ("protocol", "settings", "line", "rts", "sent"),
    [
        ("mitutoyo_mux10", {"baud_rate": 2400}, "2400 8N1", True, b"1\r"),
        ("mux_mw", {"channel": "3"}, "9600 8N1", True, b"3"),
        ("mux_mw_dmx8", {"channel": "8"}, "9600 8N1", True, b"C8\r\n"),
        ("opto_rs", {}, "4800 7E2", False, b"?\r"),
        ("heidenhain_nd", {}, "9600 7E2 xonxoff", True, b"\x02"),
        ("mitutoyo_ga", {"channel": "0"}, "9600 7E2 rtscts", True, b"GA00\r\n"),
        ("mahr_c1202", {}, "9600 7E2", True, b"?\r"),
        ("mahr_c1202", {"channel": "2"}, "9600 7E2", True, b"M2?\r"),
        ("mahr_c1208", {"line": "8n1"}, "9600 8N1", True, b"?\r"),
        ("mahr_c1208_m1240", {"line": "7O2"}, "9600 7O2", True, b"M\r"),
        ("magnescale_lt", {}, "9600 8N1", True, b"*r\r\n"),
    ],
)
def test_the_lines_are_set_before_opening_and_the_request_is_written(
    port, protocol, settings, line, rts, sent
):
    with reading(protocol, **settings) as (reader, _):
        reader.request()
        wait_until(lambda: len(port.events) > 3)
    assert port.events[:4] == [("dtr", True), ("rts", rts), "open", sent]
    framing = "{baudrate} {bytesize}{parity}{stopbits}".format(**port.settings)
    assert " ".join([framing, *filter(port.settings.get, ["xonxoff", "rtscts"])]) == line


def test_a_simplex_cable_is_asked_by_dropping_dtr_for_at_least_110_ms(port, monkeypatch):
    monkeypatch.setattr("devices.transport.time", type("Clock", (), {"sleep": port.events.append}))
    with reading("opto_rs", cable="simplex") as (reader, _):
        reader.request()
        wait_until(lambda: len(port.events) > 5)
    *before, seconds, after = port.events[:6]
    assert (before, after) == ([("dtr", True), ("rts", True), "open", ("dtr", False)], ("dtr", True))
    assert 0.11 <= seconds <= 1


def test_a_request_held_back_by_the_handshake_is_silence_and_is_withdrawn(port, monkeypatch):
    def write(self, data):
        raise serial.SerialTimeoutException

    monkeypatch.setattr(FakePort, "write", write)
    monkeypatch.setattr(PROTOCOLS["mitutoyo_ga"], "answer_seconds", 0.02)
    with reading("mitutoyo_ga") as (reader, heard):
        reader.request()
        assert wait_until(lambda: heard) == ["no_answer"]
        assert "drop unsent" in port.events
        assert reader.state.connected


@pytest.mark.parametrize("pause", [[], [b""]], ids=["steady", "pausing"])
def test_opening_in_the_middle_of_continuous_output_never_gives_a_tail(port, monkeypatch, pause):
    for name in ("STREAM_SECONDS", "LONGEST_SECONDS"):
        monkeypatch.setattr(f"devices.backlog.{name}", 0.02)
    port.__dict__["script"] = chain([b"1"], pause, repeat(b"2.345mm\r\n1"))
    with reading("mahr_c1208") as (_, heard):
        wait_until(lambda: len(heard) > 2)
    assert heard[:3] == ["malformed", Decimal("12.345"), Decimal("12.345")]


@pytest.mark.parametrize(
    ("protocol", "field", "text"),
    [
        ("opto_rs", "cable", "triplex"),
        ("opto_rs", "line", "7E"),
        ("opto_rs", "channel", "1"),
        ("magnescale_lt", "channel", "C"),
        ("generic", "channel", "1"),
    ],
)
def test_a_bad_setting_is_refused_at_its_field(protocol, field, text):
    with pytest.raises(Refusal) as refused:
        hookup_for(port="COM3", protocol=protocol, **{field: text})
    assert refused.value.field == field
