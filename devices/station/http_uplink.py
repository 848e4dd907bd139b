"""From a bench PC to its server. It follows no redirect and uses no proxy: the token goes to one place."""

import json
import re
import threading
from contextlib import suppress
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from devices.station.messages import Json, TokenRefused, UplinkError
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.trust import certificate_advice, tls_context

TIMEOUT_SECONDS = 10.0
_LONGEST_ANSWER = 2**22


def server_address(typed: str) -> str:
    """The address in one spelling, without a closing slash."""
    with suppress(ValueError):
        parts = urlsplit(typed.strip())
        plain = not (parts.username or parts.password or parts.query or parts.fragment)
        address = f"{parts.scheme}://{parts.netloc.lower()}{parts.path.rstrip('/')}"
        sound = parts.hostname and parts.hostname.encode("idna") and parts.port != 0 and parts.path.isascii()
        if (
            parts.scheme in ("http", "https")
            and plain
            and sound
            and address.isprintable()
            and " " not in address
        ):
            return address
    raise Refusal(Phrase("Write the server's address as in a browser, such as http://lab-server:8000."))


class HttpUplink:
    def __init__(self, server: str, token: str, ca_file: str | Path = "") -> None:
        if not re.fullmatch(r"[!-~]{1,200}", token):
            raise Refusal(Phrase("That is not a token. Copy it from the station's page on the server."))
        self.server = server_address(server)
        self.accepted = threading.Event()
        self.refusal: TokenRefused | None = None
        self._parts = urlsplit(self.server)
        self._headers = {"Authorization": f"Station {token}", "Content-Type": "application/json"}
        self._ca_file = ca_file
        self._own = threading.local()

    def orders(self, known_version: str) -> Json:
        return self._call(
            "GET", f"orders/?{urlencode({'known': known_version})}", None, expected="instruments"
        )

    def report(self, report: Json) -> Json:
        return self._call("POST", "report/", json.dumps(report).encode(), expected="refused")

    def release(self) -> None:
        if connection := vars(self._own).pop("connection", None):
            connection.close()

    def _call(self, method: str, route: str, body: bytes | None, *, expected: str) -> Json:
        try:
            connection = self._connection()
            connection.request(method, f"{self._parts.path}/api/v1/station/{route}", body, self._headers)
            with connection.getresponse() as response:
                status, content = response.status, response.read(_LONGEST_ANSWER)
        except (OSError, HTTPException, Refusal) as error:
            self.release()
            raise UplinkError(self._unreached(error)) from error
        answer = _object_in(content)
        # A proxy's own page may come with status 200 too, and that is no receipt.
        if status == HTTPStatus.OK and expected in answer:
            self.accepted.set()
            return answer
        self.release()
        raise self._failure(status)

    def _connection(self) -> HTTPConnection:
        if not hasattr(self._own, "connection"):
            host = self._parts.netloc
            self._own.connection = (
                HTTPSConnection(host, timeout=TIMEOUT_SECONDS, context=tls_context(self._ca_file))
                if self._parts.scheme == "https"
                else HTTPConnection(host, timeout=TIMEOUT_SECONDS)
            )
        connection: HTTPConnection = self._own.connection
        return connection

    def _unreached(self, error: Exception) -> Phrase:
        advice = (
            error.message
            if isinstance(error, Refusal)
            else certificate_advice(error, host=self._parts.hostname or "", ca_file=self._ca_file)
        )
        if advice:
            return Phrase("%(advice)s Readings wait in the spool.", advice=advice)
        return Phrase(
            "%(server)s cannot be reached (%(cause)s). Readings wait in the spool.",
            server=self.server,
            cause=str(error),
        )

    def _failure(self, status: int) -> UplinkError:
        if status == HTTPStatus.UNAUTHORIZED:
            message = Phrase(
                "%(server)s refuses this station's token. Make a new one under Instruments → Stations, "
                "and start the station with it. No spooled reading is lost.",
                server=self.server,
            )
            self.refusal = TokenRefused(message)
            return self.refusal
        if HTTPStatus.MULTIPLE_CHOICES <= status < HTTPStatus.BAD_REQUEST:
            message = Phrase(
                "%(server)s redirects elsewhere. Give --server the final address.", server=self.server
            )
        elif status >= HTTPStatus.INTERNAL_SERVER_ERROR:
            message = Phrase(
                "%(server)s answers with error %(status)s. Readings wait in the spool.",
                server=self.server,
                status=status,
            )
        else:
            message = Phrase(
                "%(server)s does not answer as GaugeTrack does (status %(status)s). Check that the address "
                "opens GaugeTrack in a browser. Readings wait in the spool.",
                server=self.server,
                status=status,
            )
        return UplinkError(message)


def _object_in(content: bytes) -> Json:
    with suppress(ValueError):
        if isinstance(answer := json.loads(content), dict):
            return answer
    return {}
