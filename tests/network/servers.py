"""nginx and an OpenID Connect provider of the tests' own, on spare loopback ports."""

import json
import shutil
import socket
import subprocess
from contextlib import contextmanager
from pathlib import Path

from tests.network.manual import printed
from tests.support import missing, spare_port, wait_until

_PROVIDER = Path(__file__).with_name("provider")

# In place of Debian's nginx.conf, which needs root and writes outside the test's folder.
_AROUND_THE_SITE = """
daemon off;
master_process off;
pid nginx.pid;
events {{}}
http {{
    access_log off;
    client_body_temp_path body;
    proxy_temp_path proxy;
    fastcgi_temp_path fastcgi;
    uwsgi_temp_path uwsgi;
    scgi_temp_path scgi;
    {site}
}}
"""


@contextmanager
def _running(command, port, log):
    def is_listening():
        assert process.poll() is None, log.read_text(encoding="utf-8")
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    with log.open("ab") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output)
    try:
        wait_until(is_listening, what=command[0])
        yield process
    finally:
        process.kill()
        process.wait()


class Nginx:
    def __init__(self, folder, authority):
        self._program = (
            shutil.which("nginx") or shutil.which("/usr/sbin/nginx") or missing("nginx is missing")
        )
        self._folder, self._authority = folder, authority
        self.port, self.plain_port = spare_port(), spare_port()
        self.url = f"https://127.0.0.1:{self.port}"

    def in_front_of(self, server):
        changes = {
            "listen 80;": f"listen 127.0.0.1:{self.plain_port};",
            "listen 443 ": f"listen 127.0.0.1:{self.port} ",
            "http://127.0.0.1:8000": server.url,
            "https://gauges.plant.example": self.url,
            "gauges.plant.example": "127.0.0.1",
            "/etc/ssl/gaugetrack": str(self._authority.folder),
        }
        configuration = self._folder / "nginx.conf"
        configuration.write_text(_AROUND_THE_SITE.format(site=printed("server {", changes)), encoding="utf-8")
        command = [self._program, "-p", self._folder, "-c", configuration, "-e", "stderr"]
        return _running(command, self.port, self._folder / "nginx.log")


class Provider:
    def __init__(self, folder, authority, port):
        self._node = shutil.which("node") or missing("Node.js is not installed")
        self._file, self._authority = folder / "provider.json", authority
        self.port = port
        if not (_PROVIDER / "node_modules" / ".package-lock.json").exists():
            npm = shutil.which("npm") or missing("npm is not installed")
            subprocess.run(
                [npm, "ci", "--ignore-scripts", "--no-audit", "--no-fund"], cwd=_PROVIDER, check=True
            )

    def serving(self, environment):
        """With the client that the manual has an administrator register for these settings."""
        self._settings = {
            "port": self.port,
            "certificate": str(self._authority.folder / "server.pem"),
            "key": str(self._authority.folder / "server.key"),
            "client": {
                "client_id": environment["GAUGETRACK_OIDC_CLIENT_ID"],
                "client_secret": environment["GAUGETRACK_OIDC_CLIENT_SECRET"],
                "redirect_uris": [environment["GAUGETRACK_URL"] + "/sign-in/provider/return/"],
            },
            "people": {},
        }
        self._save()
        command = [self._node, _PROVIDER / "server.js", self._file]
        return _running(command, self.port, self._file.with_suffix(".log"))

    def enrol(self, subject, **claims):
        self._settings["people"][subject] = claims
        self._save()

    def _save(self):
        self._file.write_text(json.dumps(self._settings), encoding="utf-8")
