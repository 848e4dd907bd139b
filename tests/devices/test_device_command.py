import io
import json
import sys
from contextlib import nullcontext
from decimal import Decimal
from types import SimpleNamespace

import pytest
from django.core.management import CommandError, call_command

from devices.protocols import PROTOCOLS
from devices.simulator import Mischief, Simulator


@pytest.fixture
def decode(monkeypatch, capsys):
    def run(data, *options):
        monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=io.BytesIO(data)))
        call_command("device", "decode", *options)
        printed = capsys.readouterr()
        return list(map(json.loads, printed.out.splitlines())), printed.err

    return run


def test_decode_takes_a_description_and_prints_the_mode(decode):
    pattern = r"--pattern=(?P<mode>\w+) (?P<value>\S+)"
    [item], _ = decode(b"MAX 0.5;", "--protocol=generic", "--terminator=;", pattern, "--unit=inch")
    assert (item["value_mm"], item["mode"], item["frame"]) == ("12.70", "max", "MAX 0.5;")


def test_decode_says_once_that_the_parity_looks_wrong(decode):
    items, said = decode(b"\xb1\xb2.3\xb45\x8d" * 40, "--protocol=opto_rs")
    assert {item["error"] for item in items} == {"malformed"}
    assert said.count("7E2") == 1


def test_a_description_is_not_silently_ignored(decode):
    with pytest.raises(CommandError, match="need --protocol generic"):
        decode(b"", "--protocol=opto_rs", "--terminator=;")


@pytest.mark.parametrize(
    ("mischief", "advice"),
    [
        (Mischief.CHATTER, None),
        (Mischief.ERROR, "clean the scale"),
        (Mischief.WRONG_BAUD_RATE, "wrong baud rate"),
    ],
)
def test_a_request_outlasts_chatter_and_explains_a_failure(mischief, advice, capsys):
    with Simulator("opto_rs") as simulator:
        simulator.show(Decimal("1.5"))
        simulator.misbehave(mischief)
        with pytest.raises(CommandError, match=advice) if advice else nullcontext():
            call_command("device", "read", "--protocol=opto_rs", "--port", simulator.port, "--request")
    assert ('"value_mm": "1.5"' in capsys.readouterr().out) == (advice is None)


def test_a_switched_off_feature_does_not_fail_the_others(monkeypatch, capsys):
    monkeypatch.setattr(PROTOCOLS["mahr_c1202"], "encode_no_data", lambda _: b"1 ERR6;2 +001.500 mm\r")
    with Simulator("mahr_c1202") as simulator:
        call_command("device", "read", "--protocol=mahr_c1202", "--port", simulator.port, "--request")
    assert '"value_mm": "1.500"' in capsys.readouterr().out


def test_read_takes_no_short_frame_for_a_size(monkeypatch, capsys):
    frames = b"+024.9968\r+024.9968\r+024.998\r+024.9970\r"
    monkeypatch.setattr(PROTOCOLS["opto_rs"], "encode_no_data", lambda _: frames)
    with Simulator("opto_rs") as simulator:
        call_command(
            "device", "read", "--protocol=opto_rs", "--port", simulator.port, "--request", "--count=3"
        )
    items = map(json.loads, capsys.readouterr().out.splitlines())
    assert [item["error"] or item["value_mm"] for item in items] == [
        "24.9968",
        "24.9968",
        "resolution",
        "24.9970",
    ]


def test_read_takes_no_first_frame_that_a_second_one_contradicts(monkeypatch, capsys):
    answers = iter([b"+024.998\r", b"+024.9968\r"])
    with Simulator("opto_rs") as simulator:
        monkeypatch.setattr("devices.simulator.instrument.spoil", lambda *_: [next(answers)])
        with pytest.raises(CommandError, match="not known yet"):
            call_command("device", "read", "--protocol=opto_rs", "--port", simulator.port, "--request")
    assert json.loads(capsys.readouterr().out)["error"] == "first_reading"


def test_one_more_request_proves_every_channel_of_a_first_frame(monkeypatch, capsys):
    frame = b"1 +010.002 mm;2 -001.50 um\r"
    monkeypatch.setattr(PROTOCOLS["mahr_c1202"], "encode_no_data", lambda _: frame)
    with Simulator("mahr_c1202") as simulator:
        call_command(
            "device", "read", "--protocol=mahr_c1202", "--port", simulator.port, "--request", "--count=2"
        )
    items = map(json.loads, capsys.readouterr().out.splitlines())
    assert [item["value_mm"] for item in items] == ["10.002", "-0.00150"]
