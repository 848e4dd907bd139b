from typing import Any

from django.db import transaction

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import save_changes
from gaugetrack.laboratory.models import Laboratory


@transaction.atomic
def laboratory_update(*, actor: Actor, **changes: Any) -> Laboratory:
    require(actor, Right.MANAGE)
    laboratory, _ = Laboratory.objects.select_for_update().get_or_create(id=1)
    save_changes(actor=actor, action="laboratory.update", subject=laboratory, changes=changes)
    laboratory.full_clean()
    return laboratory
