"""Renaming and merging shops and holders. Each locks the names first, and then their gauges by rising id."""

from django.db import IntegrityError, transaction
from django.db.models import Max

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.directory.keys import name_key
from gaugetrack.directory.models import LONGEST_NAME, Holder, Listed, Shop
from gaugetrack.directory.selectors import Entry, entry_by_text
from gaugetrack.directory.services import entry_locked
from gaugetrack.registry.choices import IN_SERVICE
from gaugetrack.registry.models import Gauge
from inspection.lifecycle.takers import refuse_gauge_as_holder
from inspection.places.rewriting import uses_follow
from inspection.schedule.models import Rescheduling, WearEvidence
from inspection.schedule.rescheduling import MOST_WHILE_WAITING, reschedule_now_if_quick


@transaction.atomic
def entry_rename(*, actor: Actor, entry: Entry, name: str) -> Entry:
    """No due date moves: the shop's gauges and their service lives take the new name together."""
    require(actor, Right.MANAGE)
    entry, name = entry_locked(entry), checked_text(name, field="name", limit=LONGEST_NAME)
    if name == entry.name:
        return entry
    _check_new_name(entry, name)
    model = type(entry)
    entry.former().filter(name=name).delete()
    former = model(name=entry.name, key=entry.key, rank=entry.rank, successor=entry)
    last_rank = model._default_manager.filter(key=name_key(name)).aggregate(last=Max("rank"))["last"]
    entry.name, entry.key, entry.rank = name, name_key(name), 0 if last_rank is None else last_rank + 1
    try:
        with transaction.atomic():
            entry.save()
            former.save()
    except IntegrityError:
        _check_new_name(entry, name)  # Somebody took the name since it was checked.
        raise
    _carry_over(actor, entry, "rename", former.name)
    return entry


def entry_merge(*, actor: Actor, entry: Entry, into: Entry) -> bool:
    """False if so many due dates may move that the timetable recomputes them."""
    require(actor, Right.MANAGE)
    with transaction.atomic():
        kept = entry_absorbed(actor, entry, into)
        if not isinstance(kept, Shop):
            return True
        # A shop bears on a due date only through how long that marking lasted there.
        markings = (
            WearEvidence.objects.filter(shop=kept.name).values_list("designation", flat=True).distinct()
        )
        works = Rescheduling.objects.bulk_create(
            Rescheduling(designation=marking, location=kept.name) for marking in markings
        )
    affected = Gauge.objects.filter(location=kept.name, designation__in=markings, status__in=IN_SERVICE)
    if affected.count() > MOST_WHILE_WAITING:
        return False
    return all(reschedule_now_if_quick(actor=actor, work=work) for work in works)


def entry_absorbed(actor: Actor, entry: Entry, into: Entry) -> Entry:
    """The merge itself. The caller checks the right and holds a transaction."""
    locked = {each.pk: entry_locked(each) for each in sorted((entry, into), key=lambda each: each.pk)}
    gone, kept = locked[entry.pk], locked[into.pk]
    if gone == kept:
        message = Phrase("Both names already stand for “%(name)s”.", name=kept.name)
        raise Conflict(message, field="into", code="same_entry")
    if gone != entry:
        message = Phrase(
            "“%(name)s” has just been merged into “%(other)s”.", name=entry.name, other=gone.name
        )
        raise Conflict(message, field="into", code="already_merged")
    gone.former().update(successor=kept)
    gone.successor = kept
    gone.save(update_fields=["successor"])
    if isinstance(gone, Holder):
        gone.badges.update(holder=kept)
    _carry_over(actor, kept, "merge", gone.name)
    return kept


@transaction.atomic
def former_name_release(*, actor: Actor, entry: Listed, name: str) -> None:
    """The name stops leading here, so that another shop or person can have it."""
    require(actor, Right.MANAGE)
    entry = entry_locked(entry)
    uses_follow(actor, entry)  # A gauge that was being saved during the renaming may still have it.
    if not entry.former().filter(name=name).delete()[0]:
        message = Phrase("“%(name)s” is not a former name of “%(other)s”.", name=name[:60], other=entry.name)
        raise Refusal(message, field="name", code="unknown_name")
    audit_log(actor=actor, action=f"{entry._meta.model_name}.forget", subject=entry, before={"name": name})


def _check_new_name(entry: Listed, name: str) -> None:
    if not name:
        raise Refusal(Phrase("Give the new name."), field="name", code="required")
    if isinstance(entry, Holder):
        refuse_gauge_as_holder(name, field="name")
    owner = entry_by_text(type(entry), name)
    if owner not in (None, entry):
        message = Phrase(
            "“%(name)s” already stands for “%(other)s”. If they are the same, merge them.",
            name=name,
            other=str(owner),
        )
        raise Conflict(message, field="name", code="name_taken")


def _carry_over(actor: Actor, entry: Listed, action: str, name_before: str) -> None:
    audit_log(
        actor=actor,
        action=f"{entry._meta.model_name}.{action}",
        subject=entry,
        before={"name": name_before},
        after={"name": entry.name, "gauges_changed": uses_follow(actor, entry)},
    )
