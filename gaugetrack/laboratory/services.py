from typing import Any

from django.db import transaction

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import save_changes
from gaugetrack.common.text import tidy
from gaugetrack.laboratory.models import LETTERHEAD_FIELDS, Laboratory, Letterhead


@transaction.atomic
def laboratory_update(*, actor: Actor, **changes: Any) -> Laboratory:
    require(actor, Right.MANAGE)
    laboratory, _ = Laboratory.objects.select_for_update().get_or_create(id=1)
    changes |= {name: tidy(changes[name]) for name in LETTERHEAD_FIELDS if name in changes}
    save_changes(actor=actor, action="laboratory.update", subject=laboratory, changes=changes)
    laboratory.full_clean()
    _renew_letterhead(laboratory)
    return laboratory


def _renew_letterhead(laboratory: Laboratory) -> None:
    wording = {name: getattr(laboratory, name) for name in LETTERHEAD_FIELDS}
    letterhead = Letterhead.objects.get_or_create(**wording)[0] if any(wording.values()) else None
    if letterhead != laboratory.letterhead:
        laboratory.letterhead = letterhead
        laboratory.save(update_fields=["letterhead"])
