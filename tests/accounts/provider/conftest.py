"""An imitated provider, for the answers that a real one never gives. tests/network has a real one."""

import json
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest

from gaugetrack.accounts.provider.configuration import DISCOVERY_PATH, provider_from
from tests.support import missing

try:
    import jwt
    from cryptography.hazmat.primitives.asymmetric import ec
except ImportError:
    jwt = None

ANNA = {
    "sub": "17",
    "preferred_username": "anna",
    "name": "Анна Орлова",
    "email": "anna@plant.test",
    "groups": ["staff", "lab"],
}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        form = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        self.server.asked[self.path] = dict(parse_qsl(form)), self.headers
        answer = self.server.answers[self.path]
        status, body = answer if isinstance(answer, tuple) else (200, answer)
        self.send_response(status)
        self.send_header("Location", "/elsewhere")
        self.end_headers()
        self.wfile.write(body if isinstance(body, bytes) else json.dumps(body).encode())

    do_POST = do_GET

    def log_message(self, *line):
        pass


class ImitatedProvider(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.key, self.algorithm = self.new_key(), "ES256"
        self.document = {
            "issuer": self.url,
            "authorization_endpoint": f"{self.url}/authorize",
            "token_endpoint": f"{self.url}/token",
            "userinfo_endpoint": f"{self.url}/userinfo",
            "jwks_uri": f"{self.url}/keys",
        }
        keys = [
            jwt.algorithms.ECAlgorithm.to_jwk(key.public_key(), as_dict=True) | {"kid": name}
            for name, key in (("old", self.new_key()), ("new", self.key))
        ]
        self.answers = {DISCOVERY_PATH: self.document, "/keys": {"keys": keys}, "/userinfo": {"sub": "17"}}
        self.asked, self.faults = {}, {}

    @staticmethod
    def new_key():
        return ec.generate_private_key(ec.SECP256R1())

    def authorize(self, address, claims):
        """The address that sends the browser back. A claim of None is left out."""
        self.request = dict(parse_qsl(urlsplit(address).query))
        now = int(time.time())
        usual = {
            "iss": self.url,
            "aud": "gauges",
            "iat": now,
            "exp": now + 60,
            "nonce": self.request["nonce"],
        }
        payload = {name: value for name, value in (usual | ANNA | claims).items() if value is not None}
        token = jwt.encode(payload, self.key, self.algorithm, {"kid": "new"})
        self.answers |= {"/token": {"id_token": token, "access_token": "opaque"}, **self.faults}
        return f"{self.request['redirect_uri']}?code=once&state={self.request['state']}"


@pytest.fixture
def configure(settings):
    def write(issuer, **more):
        variables = {
            "ISSUER": issuer,
            "CLIENT_ID": "gauges",
            "CLIENT_SECRET": "s:e cret",
            "ROLES": "lab=technician; chiefs=manager; it=admin",
        }
        named = {f"GAUGETRACK_OIDC_{name}": value for name, value in (variables | more).items()}
        settings.OIDC_PROVIDER = provider_from(named)

    return write


@pytest.fixture
def provider(configure, admin):
    if jwt is None:
        missing("The oidc extra is not installed")
    with ImitatedProvider() as server:
        threading.Thread(target=server.serve_forever, args=[0.002], daemon=True).start()
        configure(server.url)
        yield server
        server.shutdown()


@pytest.fixture
def sign_in(provider, client):
    """Go to the provider and back as Anna, or as whom the claims name. Returns the last page."""

    def go(browser=client, start="/sign-in/provider/?next=/account/", **claims):
        address = browser.get(start)["Location"]
        if address.startswith(provider.url):
            address = provider.authorize(address, claims)
        return browser.get(address, follow=True)

    return go
