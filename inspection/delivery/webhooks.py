"""Signed calls to other programs."""

import hashlib
import hmac
import json
import time
from http.client import HTTPConnection, HTTPSConnection
from urllib.parse import SplitResult, urlsplit, urlunsplit

from django.conf import settings
from django.utils import translation
from django.utils.encoding import iri_to_uri

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.alerts.serializers import AlertSerializer
from inspection.delivery.models import Delivery, MailSettings, Webhook
from inspection.delivery.network import NotDelivered, connected

TIME_LIMIT_SECONDS = 10
# After any other refusal the receiver is left in peace until the next round.
_ABOUT_THIS_MESSAGE = (400, 409, 413, 422)


def checked_url(url: str, *, field: str) -> SplitResult:
    try:
        parts = urlsplit(url)
        is_sound = bool(parts.scheme in ("http", "https") and parts.port != 0 and parts.hostname)
        (parts.hostname or "").encode("idna")
    except ValueError:
        is_sound = False
    if not is_sound or not url.isprintable() or " " in url:
        raise Refusal(Phrase("Give a whole address that starts with http:// or https://."), field=field)
    if "@" in parts.netloc:
        raise Refusal(Phrase("The address cannot hold a user name or a password."), field=field)
    return parts


def webhook_call(webhook: Webhook, delivery: Delivery) -> None:
    """No redirect is followed, no proxy is used, and the answer's body is never read."""
    parts = checked_url(webhook.url, field="url")
    host, tls = parts.hostname or "", parts.scheme == "https"
    port = parts.port or (443 if tls else 80)
    body, timestamp = _body(delivery), str(int(time.time()))
    signature = hmac.new(webhook.secret.encode(), f"{timestamp}.".encode() + body, hashlib.sha256)
    headers = {
        "Content-Type": "application/json",
        "User-Agent": "GaugeTrack",
        "X-GaugeTrack-Delivery": str(delivery.public_id),
        "X-GaugeTrack-Timestamp": timestamp,
        "X-GaugeTrack-Signature": f"sha256={signature.hexdigest()}",
    }
    target = iri_to_uri(urlunsplit(("", "", parts.path or "/", parts.query, "")))
    with connected(host, port, tls=tls, seconds=TIME_LIMIT_SECONDS) as line:
        http = (HTTPSConnection if tls else HTTPConnection)(host, port)
        http.sock = line
        http.request("POST", target, body, headers)
        with http.getresponse() as response:
            status = response.status
    if 300 <= status < 400:
        problem = Phrase(
            "It answered %(status)s, a redirect. Those are not followed: give the final address.",
            status=status,
        )
        raise NotDelivered(problem, unreachable=True)
    if not 200 <= status < 300:
        problem = Phrase("It answered with status %(status)s.", status=status)
        raise NotDelivered(problem, unreachable=status not in _ABOUT_THIS_MESSAGE)


def _body(delivery: Delivery) -> bytes:
    alert = delivery.alert
    with translation.override(settings.LANGUAGE_CODE):
        content = {
            "id": str(delivery.public_id),
            "event": "alert.raised" if alert else "test",
            "alert": AlertSerializer(alert).data if alert else None,
            "url": (alert and MailSettings.current().link(alert.subject_url)) or None,
        }
    return json.dumps(content, ensure_ascii=False).encode()
