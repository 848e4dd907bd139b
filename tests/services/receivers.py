"""A mail server and a webhook receiver of the tests' own, on spare loopback ports."""

import email
import email.policy
import json
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

from aiosmtpd.controller import Controller

from tests.support import spare_port


class MailServer:
    """`refusals` maps an address, or "MAIL" or "DATA", to the server's answer."""

    def __init__(self, **options):
        self.port, self.messages, self.refusals = spare_port(), [], {}
        self.greetings = []
        self._server = Controller(
            self, hostname="127.0.0.1", port=self.port, server_hostname="test", **options
        )

    def __enter__(self):
        self._server.start()
        return self

    def __exit__(self, *exception):
        self._server.stop()

    async def handle_MAIL(self, server, session, envelope, address, options):
        self.greetings.append(session.host_name)
        if "MAIL" in self.refusals:
            return self.refusals["MAIL"]
        envelope.mail_from = address
        return "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refusals:
            return self.refusals[address]
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if "DATA" in self.refusals:
            return self.refusals["DATA"]
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        message.envelope_to = envelope.rcpt_tos
        self.messages.append(message)
        return "250 OK"

    def about(self, words):
        return [message for message in self.messages if words in message["Subject"]]


class WebhookReceiver:
    """`answer` is a status, or a function that is given the request's handler."""

    def __init__(self, tls=None):
        self.calls, self.answer, self.released = [], 204, threading.Event()
        receiver = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                answer, body = receiver.answer, self.rfile.read(int(self.headers["Content-Length"]))
                call = SimpleNamespace(path=self.path, headers=self.headers, body=body, json=json.loads(body))
                call.answer = answer
                receiver.calls.append(call)
                with suppress(OSError):
                    if callable(answer):
                        answer(self)
                    else:
                        self.send_response(answer)
                        self.send_header("Location", f"{receiver.url}/elsewhere")
                        self.end_headers()

            def log_message(self, *arguments):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self._server.server_port}/hook"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *exception):
        self.released.set()
        self._server.shutdown()
        self._server.server_close()

    def hang(self, handler):
        self.released.wait()

    def about(self, number):
        return [call for call in self.calls if (call.json["alert"] or {}).get("gauge") == number]
