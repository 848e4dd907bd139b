"""Setting up bench PCs. A token's secret is returned once; only its digest is stored."""

from django.db import transaction

from devices.web.models import Station
from devices.web.naming import STATION_TAKEN, saving_named
from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.accounts.token_secrets import digest_of, new_secret
from gaugetrack.audit.services import audit_log, save_changes
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text

_TOKEN_PREFIX = "gts"


def station_add(*, actor: Actor, name: str) -> tuple[Station, str]:
    require(actor, Right.ADMINISTER)
    secret = new_secret(_TOKEN_PREFIX)
    checked = _checked_name(name)
    with saving_named(checked, STATION_TAKEN):
        station = Station.objects.create(name=checked, token_digest=digest_of(secret))
        audit_log(actor=actor, action="station.add", subject=station, after={"name": checked})
    return station, secret


def station_rename(*, actor: Actor, station: Station, name: str) -> None:
    require(actor, Right.ADMINISTER)
    checked = _checked_name(name)
    with saving_named(checked, STATION_TAKEN):
        stored = Station.objects.get(pk=station.pk)
        save_changes(actor=actor, action="station.rename", subject=stored, changes={"name": checked})


def station_replace_token(*, actor: Actor, station: Station) -> str:
    secret = new_secret(_TOKEN_PREFIX)
    _set_token(actor, station, digest_of(secret), action="station.replace_token")
    return secret


def station_revoke_token(*, actor: Actor, station: Station) -> None:
    _set_token(actor, station, "", action="station.revoke_token")


def _set_token(actor: Actor, station: Station, digest: str, *, action: str) -> None:
    require(actor, Right.ADMINISTER)
    with transaction.atomic():
        station.token_digest = digest
        station.save(update_fields=["token_digest"])
        audit_log(actor=actor, action=action, subject=station)


def _checked_name(typed: str) -> str:
    name = checked_text(typed, field="name", limit=100)
    if not name:
        raise Refusal(Phrase("Give the station a name, such as its bench's."), field="name")
    return name
