"""Whom the provider vouches for."""

import re
from contextlib import suppress
from dataclasses import dataclass

from gaugetrack.accounts.models import User
from gaugetrack.accounts.provider.configuration import Provider
from gaugetrack.accounts.provider.transport import Json
from gaugetrack.accounts.validation import checked_email
from gaugetrack.common.errors import Refusal
from gaugetrack.common.text import tidy

# AD FS sends `upn` where others send `preferred_username`.
NAME_CLAIMS = ("preferred_username", "upn", "email")


@dataclass(frozen=True)
class Person:
    """Only `issuer` and `subject` say who it is: people can often change the rest themselves."""

    issuer: str
    subject: str
    username: str
    full_name: str
    email: str
    groups: list[str]


def person_from(claims: Json, provider: Provider) -> Person:
    return Person(
        issuer=provider.issuer,
        subject=claims["sub"],
        username=_username(claims),
        full_name=_text(claims, "name")[:150],
        email=_email(claims),
        groups=groups_in(claims, provider.groups_claim) or [],
    )


def groups_in(claims: Json, claim: str) -> list[str] | None:
    """None without the claim. Its name may be a path, as in `realm_access.roles`, or an address."""
    found: object = claims
    for name in [claim] if claim in claims else claim.split("."):
        found = found.get(name) if isinstance(found, dict) else None
    if isinstance(found, str):  # AD FS sends a lone group so.
        found = [found]
    return [group for group in found if isinstance(group, str)] if isinstance(found, list) else None


def _text(claims: Json, name: str) -> str:
    value = claims.get(name)
    return tidy(value) if isinstance(value, str) else ""


def _username(claims: Json) -> str:
    given = next(filter(None, (_text(claims, name) for name in (*NAME_CLAIMS, "sub"))), "")
    without_domain = User.normalize_username(given).rpartition("\\")[2]
    # Leaves room for a number that tells namesakes apart.
    return re.sub(r"[^\w.@+-]+", "_", without_domain)[:140] or "user"


def _email(claims: Json) -> str:
    with suppress(Refusal):
        return checked_email(_text(claims, "email"))
    return ""
