import logging
import os
import signal
import sys
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser

from devices.station.bench_pc import run_station
from gaugetrack.web.commands import PlainCommand


class Command(PlainCommand):
    help = "Read this computer's instruments and relay their readings to the server. It needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--server", default="", help="such as http://lab-server:8000; remembered")
        parser.add_argument(
            "--token", default="", help="from the station's page, or in GAUGETRACK_STATION_TOKEN; remembered"
        )
        parser.add_argument(
            "--folder", type=Path, help="for the spool; “station” in the data folder by default"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        logging.getLogger("devices.station").setLevel(logging.INFO)
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        run_station(
            (options["folder"] or settings.DATA_DIR / "station").expanduser().resolve(),
            server=options["server"],
            token=options["token"] or os.environ.get("GAUGETRACK_STATION_TOKEN", ""),
        )
