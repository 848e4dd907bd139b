"""Names of this server as people write them, and as browsers send them. The settings import this."""

import re
from collections.abc import Iterable
from ipaddress import ip_address
from urllib.parse import urlsplit

# Unlike Django's own pattern, this takes `_`, which Windows allows in a computer's name.
_HOST = re.compile(r"(?P<name>[a-z0-9._-]+|\[[a-f0-9:.]+\])(?::[0-9]+)?")


def sent_name(written: str) -> str:
    """`HTTP://Лаб-ПК:8000/` gives the name that a browser sends for it. Empty if it is no name."""
    try:
        address = ip_address(written.strip("[]"))
    except ValueError:
        pass
    else:
        return f"[{address}]" if address.version == 6 else str(address)
    try:
        name = urlsplit(written if "//" in written else f"//{written}").hostname or ""
        if ":" in name:
            return f"[{ip_address(name)}]"
        return name_in_header(name.encode("idna").decode())
    except ValueError:
        return ""


def name_in_header(host: str) -> str:
    """The name in a Host header, without its port. Empty if the header is malformed."""
    match = _HOST.fullmatch(host.lower())
    return match["name"].removesuffix(".") if match else ""


def allowed_hosts(written: Iterable[str]) -> list[str]:
    """Patterns for `ALLOWED_HOSTS`. Each text may hold several, with commas, semicolons or spaces between."""
    words = (word for text in written for word in re.findall(r"""[^\s,;"']+""", text))
    return list(dict.fromkeys(filter(None, map(_pattern, words))))


def _pattern(word: str) -> str:
    if word == "*":
        return word
    if subdomains := re.fullmatch(r"(?:\w+://)?\*?\.(.+)", word):
        domain = sent_name(subdomains[1])
        return domain and f".{domain}"
    return sent_name(word)


def readable_name(name: str) -> str:
    try:
        return name.encode().decode("idna")
    except UnicodeError:
        return name
