import json
import subprocess
import sys
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command

from devices.simulator import Simulator


def values_and_errors(output):
    return [
        (item["value_mm"], item["channel"], item["error"]) for item in map(json.loads, output.splitlines())
    ]


def test_decode_prints_a_line_per_item_and_needs_no_database(run_command, tmp_path):
    done = run_command(
        "device", "decode", "--protocol", "mitutoyo_mux10", stdin=b"01A-001.2340\r911\r01A+0012.3"
    )
    assert values_and_errors(done.stdout) == [
        ("-1.2340", "1", None),
        (None, "1", "no_data"),
        (None, None, "malformed"),
    ]
    assert done.returncode == 0
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize(
    ("options", "typed"),
    [
        ([], b"24,9969\nabc\n25.0010\n"),
        (["--socket", "--value=24.9969", "--value=25.0010", "--interval=0"], b""),
    ],
    ids=["typed", "listed"],
)
def test_read_prints_what_simulate_sends(command_env, capsys, options, typed):
    command = [sys.executable, "-m", "gaugetrack", "device", "simulate", *options]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=command_env
    ) as simulator:
        try:
            port = simulator.stdout.readline().decode().strip()
            simulator.stdin.write(typed)
            simulator.stdin.flush()
            call_command("device", "read", "--port", port, "--count=2", "--timeout=30")
        finally:
            simulator.kill()
    assert values_and_errors(capsys.readouterr().out) == [("24.9969", "1", None), ("25.0010", "1", None)]


def test_read_can_ask_for_a_value(capsys):
    with Simulator("mitutoyo_mux10") as simulator:
        simulator.show(Decimal("1.0"))
        call_command("device", "read", "--port", simulator.port, "--request", "--unit=inch")
    assert values_and_errors(capsys.readouterr().out) == [("25.40", "1", None)]


def test_read_explains_silence():
    with Simulator("mitutoyo_mux10") as simulator, pytest.raises(CommandError, match="No value came"):
        call_command("device", "read", "--port", simulator.port, "--timeout=0.1")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("decode --protocol=morse", "no protocol “morse”"),
        ("decode --protocol=mitutoyo_mux10 --unit=feet", "not a unit"),
        ("read --port=usb:absent", "was not found"),
        ("read --port=usb:absent --baud=9601", "baud rate must be"),
        ("simulate --value=1E3", "not a number"),
        ("simulate --value=1234.56789", "too many digits"),
        ("simulate --interval=-1", "between 0 and"),
    ],
)
def test_bad_input_gets_a_sentence(arguments, cause):
    with pytest.raises(CommandError, match=cause):
        call_command("device", *arguments.split())
