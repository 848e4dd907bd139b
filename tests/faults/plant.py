"""A real server, and what a script or a bench page does with it."""

import json
import os
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlencode

from tests.services.receivers import WebhookReceiver
from tests.support import Server, wait_until

_CSRF = "t" * 32


class Plant:
    def __init__(self, folder, postgres=None):
        self.folder, self.postgres = folder, postgres
        self.environment = {
            **os.environ,
            "GAUGETRACK_DATA_DIR": str(folder / "data"),
            "DATABASE_URL": postgres.url if postgres else "",
            "DJANGO_SETTINGS_MODULE": "gaugetrack.settings",
        }
        seed = subprocess.check_output([sys.executable, "-m", "tests.faults.seed"], env=self.environment)
        self.token, self.session = json.loads(seed).values()

    def serving(self, launcher=()):
        self.server = Server(self.environment, self.folder / "server.log", launcher=launcher)
        return self.server

    def api(self, path, body=None, key=""):
        return self.server.api(path, self.token, body, {"Idempotency-Key": key})

    def listed(self, path):
        rows = []
        for number in range(1, 100):
            status, page = self.api(f"{path}&page={number}")
            assert status == 200, page
            rows += page["results"]
            if not page["next"]:
                break
        return rows

    def register(self, number):
        status, gauge = self.api("gauges/", {"number": number, "designation": "25H7"})
        assert status == 201, gauge
        return gauge["id"]

    def record(self, number, go="25.003", key=""):
        """25H7: GO is new from 25.001 to 25.005 and worn below 24.997. The key is also the note."""
        readings = [{"element": "GO", "value_mm": go}, {"element": "NOGO", "value_mm": "25.021"}]
        return self.api("inspections/", {"gauge": number, "readings": readings, "note": key}, key)

    def page(self, path, form=None):
        """The status, and the text or where it leads. A POST if there is a form."""
        headers = {
            "Cookie": f"sessionid={self.session}; csrftoken={_CSRF}",
            "X-CSRFToken": _CSRF,
            "Content-Type": "application/x-www-form-urlencoded",
        }
        with closing(HTTPConnection("127.0.0.1", self.server.port, timeout=60)) as link:
            link.request("GET" if form is None else "POST", path, urlencode(form or {}), headers)
            response = link.getresponse()
            return response.status, response.getheader("Location") or response.read().decode(errors="replace")

    def add_instrument(self, name, **fields):
        status, text = self.page("/instruments/add/", {"name": name, "is_active": "on", **fields})
        assert status == 302, text
        return next(item["id"] for item in self.listed("equipment/?") if item["name"] == name)

    def check_background_work(self):
        """An instrument's reading reaches the bench, and an alert reaches a webhook."""
        self.register("BACKGROUND")
        instrument = self.add_instrument("Simulated", protocol="mitutoyo_mux10", is_simulated="on")
        draft = self.open_at_bench("BACKGROUND")
        self.bench(draft, "listen", instrument=instrument)
        wait_until(lambda: "refusal" not in self.bench(draft, "simulate", value_mm="25.0021"))
        wait_until(lambda: self.bench(draft, "wait")["cells"][0]["text"] == "25.0021", what="the reading")
        with WebhookReceiver() as receiver:
            webhook = {"name": "MES", "url": receiver.url, "kinds": "worn-out", "is_active": "on"}
            self.page("/alerts/webhooks/add/", webhook)
            self.record("BACKGROUND", "24.996")
            wait_until(lambda: receiver.about("BACKGROUND"), what="the webhook")

    def open_at_bench(self, number):
        status, draft = self.page("/bench/", {"number": number})
        assert status == 302, draft
        return draft

    def bench(self, draft, action, **fields):
        status, text = self.page(f"{draft}{action}/", fields)
        assert status == 200, text
        return json.loads(text)

    def fill_at_bench(self, number):
        """The first of six GO cells and the first NOGO cell."""
        draft = self.open_at_bench(number)
        self.bench(draft, "type", index=0, text="25.003")
        self.bench(draft, "type", index=6, text="25.021")
        return draft
