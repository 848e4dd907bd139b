import io
import json
import queue
import sys
import time
from argparse import ArgumentParser
from collections.abc import Iterable
from typing import Any, cast

from django.core.management.base import CommandError
from django.utils.translation import gettext as _

from devices.hookup import hookup_for, unit_named
from devices.items import Item, advice_for
from devices.ports import check_port_name, find_ports
from devices.protocols import PROTOCOLS, protocol_named
from devices.reader import DRAIN_SECONDS, Reader, State
from devices.simulator import Simulator
from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import parse_number
from gaugetrack.common.phrases import Phrase
from gaugetrack.web.commands import PlainCommand

# A reader discards what comes in the first moments after it opens the port.
_SETTLE_SECONDS = DRAIN_SECONDS + 0.2
_TICK_SECONDS = 0.05


class Command(PlainCommand):
    help = "Find, try and imitate a measuring instrument."

    def add_arguments(self, parser: ArgumentParser) -> None:
        actions = parser.add_subparsers(dest="action", required=True)
        actions.add_parser("ports", help="list this computer's serial ports")
        decode = actions.add_parser("decode", help="captured bytes on standard input, a JSON line per item")
        read = actions.add_parser("read", help="print what an instrument sends, a JSON line per item")
        simulate = actions.add_parser("simulate", help="imitate an instrument; each line typed is a press")
        for action in (decode, read, simulate):
            action.add_argument(
                "--protocol", required=action is decode, default="mitutoyo_mux10", help=", ".join(PROTOCOLS)
            )
        for action in (decode, read):
            action.add_argument("--unit", default="mm", help="mm, inch or um, for frames that name no unit")
        read.add_argument("--port", required=True, help="such as COM3 or /dev/ttyUSB0")
        read.add_argument("--baud", type=int, help="instead of the protocol's usual rate")
        read.add_argument("--channel", default="", help="ignore the other channels")
        read.add_argument(
            "--request", action="store_true", help="ask for readings; one, unless --count is given"
        )
        read.add_argument("--count", type=int, help="stop after this many values")
        read.add_argument("--timeout", type=float, help="fail after this many seconds without a value")
        simulate.add_argument("--value", action="append", help="send this, not standard input; repeatable")
        simulate.add_argument("--interval", type=float, default=1.0, help="seconds between the values")
        simulate.add_argument("--channel", default="")
        simulate.add_argument("--socket", action="store_true", help="use a loopback socket")

    def handle(self, *args: Any, **options: Any) -> None:
        for name in ("count", "timeout", "interval"):
            if options.get(name) is not None and not 0 <= options[name] <= 10**6:
                raise Refusal(Phrase("--%(option)s must be between 0 and 1000000.", option=name))
        getattr(self, f"_{options['action']}")(options)

    def _ports(self, options: dict[str, Any]) -> None:
        ports = find_ports()
        for port in ports:
            self._print("\t".join([port.device, " ".join(port.usb_names), port.description]).rstrip())
        if not ports:
            self.say(
                _("No serial port was found. Plug the cable in, and check that its driver is installed.")
            )

    def _decode(self, options: dict[str, Any]) -> None:
        decoder = protocol_named(options["protocol"]).decoder(unit_named(options["unit"]))
        while chunk := cast(io.BufferedReader, sys.stdin.buffer).read1():
            self._print_items(decoder.feed(chunk))
        self._print_items(decoder.flush())

    def _read(self, options: dict[str, Any]) -> None:
        check_port_name(options["port"])
        hookup = hookup_for(
            port=options["port"],
            protocol=options["protocol"],
            unit=options["unit"],
            baud_rate=options["baud"],
            channel=options["channel"],
        )
        events: queue.SimpleQueue[Item | State] = queue.SimpleQueue()
        count = 1 if options["request"] and options["count"] is None else options["count"]
        with Reader(hookup, lambda item, taken_at: events.put(item), events.put) as reader:
            if isinstance(first := events.get(), State) and first.problem:
                raise Refusal(first.problem)
            self.say(_("Listening on %(port)s. Ctrl+C stops.") % {"port": hookup.port})
            taken = 0
            while taken != count:
                if options["request"]:
                    reader.request()
                self._await_value(events, options["timeout"], asked=options["request"])
                taken += 1

    def _await_value(
        self, events: "queue.SimpleQueue[Item | State]", seconds: float | None, *, asked: bool
    ) -> None:
        started = time.monotonic()
        while seconds is None or time.monotonic() - started < seconds:
            try:
                event = events.get(timeout=_TICK_SECONDS)  # An endless wait is deaf to Ctrl+C on Windows.
            except queue.Empty:
                continue
            if isinstance(event, Item):
                self._print_items([event])
                if event.error is None:
                    return
                problem: Phrase | None = advice_for(event.error)
            else:
                problem = event.problem
            if asked and problem:
                raise Refusal(problem)
            self.say(problem or _("Connected again."))
        raise CommandError(_("No value came. Press the data button, and check the cable and the baud rate."))

    def _simulate(self, options: dict[str, Any]) -> None:
        values = [parse_number(text) for text in options["value"] or []]
        simulator = Simulator(options["protocol"], channel=options["channel"], use_socket=options["socket"])
        for value in reversed(values):  # Refuses one that does not fit, and leaves the first on display.
            simulator.show(value)
        with simulator:
            self._print(simulator.port)
            if not values:
                self._press_typed_values(simulator)
                return
            self.say(_("The values are sent once a program opens the port. Ctrl+C stops."))
            for value in values:
                _await_listener(simulator)
                simulator.press(value)
                time.sleep(options["interval"])
            while True:  # Go on answering requests.
                time.sleep(1)

    def _press_typed_values(self, simulator: Simulator) -> None:
        self.say(_("Type a value and Enter to press the button. It is sent once a program opens the port."))
        for line in filter(bytes.strip, sys.stdin.buffer):
            try:
                value = parse_number(line.decode("utf-8-sig", errors="replace"))
                simulator.show(value)
            except Refusal as refusal:
                self.say(refusal)
                continue
            _await_listener(simulator)
            simulator.press(value)
        time.sleep(_SETTLE_SECONDS)  # Closing a pseudo-terminal discards what has not been read yet.

    def _print_items(self, items: Iterable[Item]) -> None:
        for item in items:
            self._print(json.dumps(item.as_json()))

    def _print(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()


def _await_listener(simulator: Simulator) -> None:
    while simulator.seconds_open < _SETTLE_SECONDS:
        time.sleep(_TICK_SECONDS)
