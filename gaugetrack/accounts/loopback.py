"""Telling whether a request comes from someone sitting at the server."""

from ipaddress import ip_address

from django.http import HttpRequest
from django.http.request import split_domain_port

_PROXY_HEADERS = ("forwarded", "x-forwarded-", "x-real-ip", "via")


def is_direct_loopback(request: HttpRequest) -> bool:
    """A proxy on the same machine also connects from loopback; its headers or the host name give it away."""
    if any(name.lower().startswith(_PROXY_HEADERS) for name in request.headers):
        return False
    host, _port = split_domain_port(request.get_host())
    asked_for_loopback = host == "localhost" or _is_loopback(host.strip("[]"))
    return asked_for_loopback and _is_loopback(request.META.get("REMOTE_ADDR", ""))


def _is_loopback(text: str) -> bool:
    try:
        address = ip_address(text)
    except ValueError:
        return False
    return (getattr(address, "ipv4_mapped", None) or address).is_loopback
