"""The GAUGETRACK_OIDC_ variables. The settings import this."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

from gaugetrack.accounts.roles import RIGHTS, Role

DISCOVERY_PATH = "/.well-known/openid-configuration"

_ROLE = "|".join(Role.values)


@dataclass(frozen=True)
class Provider:
    issuer: str  # Without a closing slash.
    client_id: str
    client_secret: str = field(repr=False)
    roles: Mapping[str, str]  # By group.
    groups_claim: str
    scopes: str

    def deciding_group(self, groups: Collection[str]) -> str | None:
        """Of a person's groups, the one that gives the highest role."""
        mapped = (group for group in self.roles if group in groups)
        return max(mapped, key=lambda group: len(RIGHTS[self.roles[group]]), default=None)


def provider_from(environment: Mapping[str, str]) -> Provider | None:
    def optional(name: str) -> str:
        return environment.get(name, "").strip()

    def required(name: str) -> str:
        if not optional(name):
            raise ImproperlyConfigured(f"GAUGETRACK_OIDC_ISSUER is set, so {name} must be set too.")
        return optional(name)

    if not (issuer := optional("GAUGETRACK_OIDC_ISSUER")):
        return None
    if not is_protected(issuer):
        raise ImproperlyConfigured("GAUGETRACK_OIDC_ISSUER must be the provider's https:// address.")
    return Provider(
        issuer=issuer.rstrip("/").removesuffix(DISCOVERY_PATH),
        client_id=required("GAUGETRACK_OIDC_CLIENT_ID"),
        client_secret=required("GAUGETRACK_OIDC_CLIENT_SECRET"),
        roles=_roles(required("GAUGETRACK_OIDC_ROLES")),
        groups_claim=optional("GAUGETRACK_OIDC_GROUPS_CLAIM") or "groups",
        scopes=optional("GAUGETRACK_OIDC_SCOPES").replace(",", " "),
    )


def is_protected(address: str) -> bool:
    """Whether secrets may be sent there: by TLS, or without leaving this computer."""
    try:
        url = urlsplit(address)
        is_local = url.scheme == "http" and url.hostname in ("localhost", "127.0.0.1", "::1")
        return bool(url.hostname) and url.port != 0 and (url.scheme == "https" or is_local)
    except ValueError:
        return False


def _roles(text: str) -> dict[str, str]:
    roles: dict[str, str] = {}
    # A shell needs quotes around it, which Windows' `set` and a settings file pass on.
    for pair in _pairs(text.strip("\"'")):
        group, _, role = (part.strip() for part in pair.rpartition("="))
        if not group or role.lower() not in Role.values:
            raise ImproperlyConfigured(
                f"GAUGETRACK_OIDC_ROLES must read group=role; group=role, which “{pair}” does not. "
                f"The roles are {', '.join(Role.values)}."
            )
        if roles.setdefault(group, role.lower()) != role.lower():
            raise ImproperlyConfigured(f"GAUGETRACK_OIDC_ROLES gives the group “{group}” two roles.")
    return roles


def _pairs(text: str) -> list[str]:
    """A comma after a role parts pairs too, but not inside a directory's name, such as CN=Lab,OU=Admin,…"""
    parted = re.sub(rf"(?<!\bCN)(?<!\bOU)(?<!\bDC)(=\s*(?:{_ROLE})\s*),", r"\1;", text, flags=re.IGNORECASE)
    return [pair.strip() for pair in parted.split(";") if pair.strip()] or [text]
