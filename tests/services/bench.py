"""A technician at the bench: the requests that the pages and their script send, without a browser."""

import json
import urllib.request
from http.cookiejar import CookieJar
from urllib.parse import urlencode


class Bench:
    def __init__(self, url, username, password):
        self._url, self._cookies = url, CookieJar()
        self._opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor(self._cookies)
        )
        self._opener.open(f"{url}/sign-in/", timeout=60).close()
        landed_on, _ = self._post(f"{url}/sign-in/", {"username": username, "password": password})
        assert "sign-in" not in landed_on

    def scan(self, number):
        self._draft_url, page = self._post(f"{self._url}/bench/", {"number": number})
        assert self._draft_url != f"{self._url}/bench/", page

    def state(self):
        """A page that has seen nothing yet is answered at once."""
        return self._act("wait", {})

    def finish(self):
        answer = self._act("finish", self.state()["details"])
        assert "go" in answer, answer["refusal"]

    def _act(self, action, fields):
        return json.loads(self._post(f"{self._draft_url}{action}/", fields)[1])

    def _post(self, url, fields):
        (token,) = (cookie.value for cookie in self._cookies if cookie.name == "csrftoken")
        request = urllib.request.Request(url, urlencode(fields, doseq=True).encode(), {"X-CSRFToken": token})
        with self._opener.open(request, timeout=60) as response:
            return response.url, response.read().decode()
