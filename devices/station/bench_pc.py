"""A station in its own process, with its own folder."""

import logging
import os
import shutil
import time
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from devices.station.files import read_json, write_json
from devices.station.http_uplink import HttpUplink, server_address
from devices.station.relay import Relay
from devices.station.spool import Spool
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.trust import tls_context

logger = logging.getLogger(__name__)

_LOOK_SECONDS = 0.1


def run_station(folder: Path, *, server: str = "", token: str = "") -> NoReturn:
    """Runs until interrupted. What is left out is taken from the last time that the server accepted it."""
    path = folder / "server.json"
    remembered = read_json(path)
    chosen = _choose(remembered if isinstance(remembered, dict) else {}, server, token)
    named, kept = os.environ.get("GAUGETRACK_CA_FILE", ""), folder / "authority.crt"
    if named and chosen != remembered:
        tls_context(named)  # Refuses a slip at once. A station that once worked reads on into its spool.
    uplink = HttpUplink(**chosen, ca_file=named or (kept if kept.exists() else ""))
    with Spool(folder) as spool, Relay(spool, uplink):
        logger.info("The station is running, with its spool in %s. Ctrl+C stops it.", folder)
        while not uplink.accepted.is_set():
            # A token that once worked is no slip of the hand, so the station reads on into its spool.
            if uplink.refusal and chosen != remembered:
                raise uplink.refusal
            time.sleep(_LOOK_SECONDS)
        if chosen != remembered:
            _remember(path, chosen)
        if named:
            _keep_authority(named, kept)
        logger.info("Connected to %s.", uplink.server)
        while True:
            time.sleep(1)  # On Windows, Ctrl+C ends a sleep but not a wait for an event.


def _choose(remembered: dict[str, str], server: str, token: str) -> dict[str, str]:
    server = server or str(remembered.get("server", ""))
    if not server:
        raise Refusal(Phrase("Name the server, as in --server http://lab-server:8000."))
    server = server_address(server)
    if not token and server == remembered.get("server"):  # A token is never shown to another server.
        token = str(remembered.get("token", ""))
    if not token:
        raise Refusal(Phrase("Give --token. An administrator makes one under Instruments → Stations."))
    return {"server": server, "token": token.strip()}


def _remember(path: Path, chosen: dict[str, str]) -> None:
    try:
        write_json(path, chosen)
    except OSError as error:
        logger.warning("The server's address and the token could not be remembered: %s", error)


def _keep_authority(named: str, kept: Path) -> None:
    """A station that starts with the computer has no variables set."""
    try:
        with suppress(shutil.SameFileError):
            shutil.copyfile(named, kept)
    except OSError as error:
        logger.warning("The authority's certificate could not be remembered: %s", error)
