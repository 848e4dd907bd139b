"""One installation for all these tests, set up as docs/network.md says."""

import os
import subprocess
import sys
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from tests.certificates import Authority
from tests.network.manual import printed_settings
from tests.network.servers import Nginx, Provider
from tests.network.visitor import Visitor
from tests.services.station import ADD_STATION, serial_micrometer
from tests.support import Server, spare_port

PASSWORD = "a long password"
ADD_ADMINISTRATOR = f"""
from gaugetrack.accounts.services import first_admin_add
first_admin_add(username="chief", password={PASSWORD!r})
"""


@pytest.fixture(scope="package")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("network")
    authority = Authority(folder / "authority")
    authority.server()
    nginx, provider_port = Nginx(folder, authority), spare_port()
    environment = {
        **os.environ,
        "GAUGETRACK_DATA_DIR": str(folder / "data"),
        "GAUGETRACK_CA_FILE": str(authority.file),
        "DATABASE_URL": "",
        "DJANGO_SETTINGS_MODULE": "gaugetrack.settings",
        "no_proxy": "*",
        **printed_settings("GAUGETRACK_TLS_PROXY", {"https://gauges.plant.example": nginx.url}),
        **printed_settings(
            "GAUGETRACK_OIDC_ISSUER",
            {"id.plant.example": f"127.0.0.1:{provider_port}", "the-secret": "$a+b:%2F~secret"},
        ),
    }
    with ExitStack() as running:
        server = running.enter_context(Server(environment, folder / "server.log"))
        running.enter_context(nginx.in_front_of(server))
        micrometer = running.enter_context(serial_micrometer())
        script = ADD_ADMINISTRATOR + ADD_STATION.format(port=micrometer.port)
        shell = [sys.executable, "-m", "gaugetrack", "shell", "-c", script]
        printed = subprocess.run(shell, env=environment, check=True, capture_output=True, text=True).stdout
        yield SimpleNamespace(
            url=nginx.url,
            nginx=nginx,
            server=server,
            authority=authority,
            environment=environment,
            provider_port=provider_port,
            micrometer=micrometer,
            station_token=printed.split()[-1],
            password=PASSWORD,
        )
        assert "Traceback" not in server.output


@pytest.fixture(scope="package")
def chief(site):
    visitor = Visitor(site)
    visitor.sign_in("chief", PASSWORD)
    return visitor


@pytest.fixture
def provider(site, tmp_path):
    provider = Provider(tmp_path, site.authority, site.provider_port)
    with provider.serving(site.environment) as provider.process:
        yield provider
