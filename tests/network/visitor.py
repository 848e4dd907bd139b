"""The requests of a browser that trusts the plant's authority."""

import html
import re
import ssl
import urllib.request
from dataclasses import dataclass
from email.message import Message
from functools import partial
from http.client import HTTPSConnection
from http.cookiejar import CookieJar
from urllib.error import HTTPError
from urllib.parse import urlencode, urljoin


@dataclass
class Page:
    status: int
    url: str
    headers: Message
    content: bytes

    @property
    def text(self):
        return html.unescape(self.content.decode())


class _From(urllib.request.HTTPSHandler):
    def __init__(self, address, ca_file):
        super().__init__()
        self._connect = partial(
            HTTPSConnection, context=ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT), source_address=(address, 0)
        )
        self._connect.keywords["context"].load_verify_locations(ca_file)

    def https_open(self, request):
        return self.do_open(self._connect, request)


class Visitor:
    def __init__(self, site, address="127.0.0.1"):
        self._url, self.cookies = site.url, CookieJar()
        self._opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({}),
            urllib.request.HTTPCookieProcessor(self.cookies),
            _From(address, site.authority.file),
        )

    def get(self, address):
        return self._open(urllib.request.Request(urljoin(self._url, address)))

    def post(self, address, form, headers=None):
        token = next((cookie.value for cookie in self.cookies if cookie.name == "csrftoken"), "")
        body = form if isinstance(form, bytes) else urlencode(form, doseq=True).encode()
        request = urllib.request.Request(urljoin(self._url, address), body)
        for name, value in {"Origin": self._url, "X-CSRFToken": token, **(headers or {})}.items():
            request.add_unredirected_header(name, value)
        return self._open(request)

    def upload(self, address, form, files):
        parts = [f'name="{name}"\r\n\r\n{value}'.encode() for name, value in form.items()]
        parts += [f'name="file"; filename="{name}"\r\n\r\n'.encode() + data for name, data in files.items()]
        body = b"".join(b"--edge\r\nContent-Disposition: form-data; %s\r\n" % part for part in parts)
        return self.post(
            address, body + b"--edge--\r\n", {"Content-Type": "multipart/form-data; boundary=edge"}
        )

    def sign_in(self, username, password, headers=None):
        self.get("/sign-in/")
        return self.post("/sign-in/", {"username": username, "password": password}, headers)

    def go_to_provider(self, wanted="/account/"):
        return self.get(re.search(r'href="(\S*/sign-in/provider/\S*)"', self.get(wanted).text)[1])

    def _open(self, request):
        try:
            response = self._opener.open(request, timeout=60)
        except HTTPError as error:
            response = error
        with response:
            return Page(response.status, response.url, response.headers, response.read())
