"""Mistakes that are refused while somebody is looking, instead of at the computer's next start."""

import re
from ipaddress import ip_address
from pathlib import Path

from django.conf import settings

from devices.station.files import read_json
from devices.station.http_uplink import server_address
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.runtime.autostart.job import Job

TOKEN = "GAUGETRACK_STATION_TOKEN"


def require_nothing_forgotten(job: Job, former: dict[str, str], values: dict[str, str]) -> None:
    """From a fresh prompt, adding it again would quietly start an empty installation in its place."""
    missing = {name for name, value in former.items() if value} - set(values) - {TOKEN}
    if former.get("GAUGETRACK_DATA_DIR", str(settings.DATA_DIR)) != str(settings.DATA_DIR):
        missing.add("GAUGETRACK_DATA_DIR")
    if missing:
        message = Phrase(
            "It is already set up, and would lose %(names)s. To keep them, begin the command with: "
            'gaugetrack --env-file "%(file)s". To start afresh, remove it first.',
            names=", ".join(sorted(missing)),
            file=str(job.settings_file),
        )
        raise Refusal(message)


def server_options(host: str, port: int) -> list[str]:
    if not 0 < port < 2**16:
        raise Refusal(Phrase("A port is a number from 1 to 65535."))
    try:
        ip_address(host)
    except ValueError:
        if not re.fullmatch(r"[\w.-]*[^\W\d][\w.-]*", host):
            raise Refusal(Phrase("Give only the server's name or IP address, without a port.")) from None
    return ["--host", host, "--port", str(port)]


def station_options(server: str, folder: Path | None, *, has_token: bool) -> list[str]:
    folder = (folder or Path(settings.DATA_DIR, "station")).expanduser().resolve()
    stored = read_json(folder / "server.json")
    remembered = stored.get("server") if isinstance(stored, dict) else None
    address = server_address(server) if server else remembered
    if not address:
        raise Refusal(Phrase("Name the server, as in --server http://lab-server:8000."))
    if address != remembered and not has_token:
        raise Refusal(Phrase("Give --token. An administrator makes one under Instruments → Stations."))
    return ["--folder", str(folder), *(["--server", address] if server else [])]
