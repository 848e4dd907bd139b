import io
import json
import math
import queue
import sys
import time
from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any, cast

from django.utils.translation import gettext as _

from devices.backlog import QUIET_SECONDS
from devices.hookup import hookup_for, unit_named
from devices.items import Fault, Item, advice_for
from devices.ports import check_port_name, find_ports
from devices.protocols import PROTOCOLS, protocol_named
from devices.protocols.base import Decoder
from devices.protocols.generic import DEFAULT_DESCRIPTION, Generic
from devices.protocols.line import diagnosed
from devices.reader import Reader, State
from devices.resolution import Resolutions
from devices.simulator import Mischief, Simulator
from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import parse_number
from gaugetrack.common.phrases import Phrase
from gaugetrack.web.commands import PlainCommand

# A reader discards what comes in the first moments after it opens the port.
_SETTLE_SECONDS = QUIET_SECONDS + 0.4
_TICK_SECONDS = 0.05
_PATIENCE_SECONDS = 10.0
_SILENCE = Phrase(
    "No value came. Wake the instrument, close its menu and press its data button. "
    "If that does not help, check the port, the cable type and the baud rate, or try --request."
)
_RESOLUTION = Phrase(
    "The reading has more or fewer digits than the earlier ones, so it was not used. Check the in/mm key "
    "and measure again. If the resolution was really changed, start this command again."
)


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
            action.add_argument("--unit", default="mm", help="the display's unit: mm, inch or um")
            action.add_argument("--terminator", help=r"generic protocol: what ends a frame; \r\n by default")
            action.add_argument("--pattern", help="generic protocol: a regular expression for a whole frame")
        for action in (read, simulate):
            action.add_argument("--request-text", help="generic protocol: what asks for a reading")
        read.add_argument("--port", required=True, help="such as COM3 or /dev/ttyUSB0")
        read.add_argument("--baud", type=int, help="instead of the protocol's usual rate")
        read.add_argument("--line", default="", help="instead of its usual character format, such as 7E2")
        read.add_argument("--cable", default="", help="opto_rs: duplex (the default) or simplex")
        read.add_argument("--channel", default="", help="ignore the other channels")
        read.add_argument(
            "--request", action="store_true", help="ask for readings; one, unless --count is given"
        )
        read.add_argument("--count", type=int, help="stop after this many values")
        read.add_argument("--timeout", type=float, help="fail after this many seconds without a value")
        simulate.add_argument("--value", action="append", help="send this, not standard input; repeatable")
        simulate.add_argument("--interval", type=float, default=1.0, help="seconds between the values")
        simulate.add_argument("--channel", default="", help="the channel that the frames name")
        simulate.add_argument(
            "--misbehave", choices=[kind.value for kind in Mischief], help="spoil every frame in this way"
        )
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
        protocol = protocol_named(options["protocol"], _description(options))
        hints: set[Fault] = set()
        for item in _decoded_input(protocol.decoder(unit_named(options["unit"]))):
            self._print_item(item)
            if (cause := diagnosed(item).error) and cause is not item.error and cause not in hints:
                hints.add(cause)
                self.say(advice_for(cause))

    def _read(self, options: dict[str, Any]) -> None:
        check_port_name(options["port"])
        hookup = hookup_for(
            port=options["port"],
            protocol=options["protocol"],
            unit=options["unit"],
            baud_rate=options["baud"],
            channel=options["channel"],
            cable=options["cable"],
            line=options["line"],
            description=_description(options),
        )
        events: queue.SimpleQueue[Item | State] = queue.SimpleQueue()
        count = 1 if options["request"] and options["count"] is None else options["count"]
        checked = Resolutions(hookup.protocol).checked
        with Reader(hookup, lambda item, _: events.put(checked(item)), events.put, lambda _: False) as reader:
            if isinstance(first := events.get(), State) and first.problem:
                raise Refusal(first.problem)
            settings = f"{hookup.line.baud_rate} {hookup.line.character_format}"
            self.say(
                _("Listening on %(port)s at %(settings)s. Ctrl+C stops.")
                % {"port": hookup.port, "settings": settings}
            )
            taken = 0
            while taken != count:
                if options["request"]:
                    reader.request()
                self._await_value(events, options["timeout"], asked=options["request"], first=not taken)
                taken += 1

    def _await_value(
        self, events: "queue.SimpleQueue[Item | State]", seconds: float | None, *, asked: bool, first: bool
    ) -> None:
        started = time.monotonic()
        failure: Phrase | None = None
        while (waited := time.monotonic() - started) < (math.inf if seconds is None else seconds):
            try:
                event = events.get(timeout=_TICK_SECONDS)  # An endless wait is deaf to Ctrl+C on Windows.
            except queue.Empty:
                if failure:  # Only now is it clear that no other channel of the answer has a value.
                    raise Refusal(failure) from None
                if first and waited > _PATIENCE_SECONDS:
                    first = False
                    self.say(_SILENCE)
                continue
            first = False
            if isinstance(event, Item):
                self._print_item(event)
                if event.error is None:
                    return
                if event.error is Fault.NOT_A_READING:
                    continue
                problem: Phrase | None = (
                    _RESOLUTION if event.error is Fault.RESOLUTION else advice_for(event.error)
                )
            else:
                problem = event.problem
            if not (asked and problem):
                self.say(problem or _("Connected again."))
            elif failure and waited > _PATIENCE_SECONDS:  # Errors that never stop.
                break
            else:
                failure = problem
        raise Refusal(failure or _SILENCE)

    def _simulate(self, options: dict[str, Any]) -> None:
        values = [parse_number(text) for text in options["value"] or []]
        simulator = Simulator(
            options["protocol"],
            channel=options["channel"],
            use_socket=options["socket"],
            unit=unit_named(options["unit"]),
            description=_description(options),
        )
        simulator.misbehave(Mischief(options["misbehave"]) if options["misbehave"] else None)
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

    def _print_item(self, item: Item) -> None:
        self._print(json.dumps(item.as_json()))

    def _print(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()


def _description(options: dict[str, Any]) -> dict[str, str]:
    typed = {
        "terminator": options["terminator"],
        "pattern": options["pattern"],
        "request": options.get("request_text"),
    }
    given = {key: text for key, text in typed.items() if text is not None}
    if given and options["protocol"] != Generic.name:
        raise Refusal(Phrase("--terminator, --pattern and --request-text need --protocol generic."))
    return DEFAULT_DESCRIPTION | given


def _decoded_input(decoder: Decoder) -> Iterator[Item]:
    while chunk := cast(io.BufferedReader, sys.stdin.buffer).read1():
        yield from decoder.feed(chunk)
    yield from decoder.flush()


def _await_listener(simulator: Simulator) -> None:
    while simulator.seconds_open < _SETTLE_SECONDS:
        time.sleep(_TICK_SECONDS)
