"""A bench PC: `gaugetrack station` in its own process, with a micrometer on a pseudo-terminal."""

import subprocess
import sys
from contextlib import contextmanager

from devices.simulator import Simulator
from tests.support import missing, wait_until

# For `gaugetrack shell` on the server. It prints the station's token.
ADD_STATION = """
from devices.web.services import instrument_add
from devices.web.stations import station_add
from gaugetrack.accounts.actors import COMMAND_LINE as actor
station, secret = station_add(actor=actor, name="Bench")
instrument_add(actor=actor, name="Micrometer", protocol="mitutoyo_mux10", port={port!r},
               station_id=station.pk)
print(secret)
"""


@contextmanager
def serial_micrometer():
    with Simulator("mitutoyo_mux10") as simulator:
        if not simulator.port.startswith("/dev/"):
            missing("There are no pseudo-terminals")
        yield simulator


class StationProcess:
    def __init__(self, environment, home):
        self.home, self.folder, self._log = home, home / "station", home.with_suffix(".log")
        self._environment = {**environment, "GAUGETRACK_DATA_DIR": str(home)}

    def start(self, *arguments):
        with self._log.open("wb") as log:
            command = [sys.executable, "-m", "gaugetrack", "station", *arguments]
            self._process = subprocess.Popen(command, env=self._environment, stdout=log, stderr=log)
        wait_until(lambda: "Micrometer: connected" in self.output, seconds=90, what="the station")

    def kill(self):
        self._process.kill()
        self._process.wait()
        assert "Traceback" not in self.output

    @property
    def output(self):
        return self._log.read_text(encoding="utf-8")
