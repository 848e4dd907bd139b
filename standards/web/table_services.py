"""Entering, approving and withdrawing a laboratory's own tables."""

import hashlib
import json
from collections.abc import Sequence
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, save_changes
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text, comparable
from standards.own_tables.checking import BadRows, check_table
from standards.own_tables.entries import Entry, are_opposite
from standards.own_tables.rows import Cells
from standards.own_tables.spelling import spelling_of
from standards.web.basis import shelf_of
from standards.web.models import TableRevision, TableState
from standards.web.selectors import confirmed_values_locked


class Changes(NamedTuple):
    """Markings of a draft, against the revision in force."""

    added: list[str]
    changed: list[str]
    dropped: list[str]


def revisions_named(name: str) -> QuerySet[TableRevision]:
    return TableRevision.objects.filter(name_key=comparable(name)).order_by("-number")


def changes_in(name: str, entries: Sequence[Entry]) -> Changes:
    in_force = revisions_named(name).filter(state=TableState.IN_FORCE).first()
    old = {entry.spelling.identity: entry for entry in (in_force.entries if in_force else ())}
    new = {entry.spelling.identity: entry for entry in entries}
    return Changes(
        [entry.marking for key, entry in new.items() if key not in old],
        [entry.marking for key, entry in new.items() if key in old and old[key].rows != entry.rows],
        [entry.marking for key, entry in old.items() if key not in new],
    )


def checked_table_name(name: str) -> str:
    name = checked_text(name, field="name", limit=100)
    if not name:
        raise Refusal(Phrase("Give the table a name."), field="name", code="required")
    return name


@transaction.atomic
def table_save(*, actor: Actor, name: str, lines: Sequence[tuple[int, Cells]]) -> TableRevision:
    """Make these rows the table's draft. Rows that are already its latest revision change nothing."""
    require(actor, Right.REGISTER)
    name, checked = checked_table_name(name), check_table(lines)
    if checked.problems:
        raise BadRows(checked.problems)
    if not checked.entries:
        raise Refusal(Phrase("The table has no rows."), code="empty")
    rows = checked.cells
    digest = hashlib.blake2b(json.dumps(rows).encode(), digest_size=16).hexdigest()
    canonical = {entry.marking: entry.built_in.designation for entry in checked.entries if entry.built_in}
    confirmed_values_locked(to_change=True)
    latest = revisions_named(name).first()
    if latest and latest.digest == digest and latest.state != TableState.WITHDRAWN:
        return latest
    draft = latest if latest and latest.is_draft else _next_revision(name, latest)
    before = {"marking_count": draft.marking_count, "digest": draft.digest} if draft.pk else {}
    after = {"marking_count": len(checked.entries), "digest": digest}
    vars(draft).update(
        after, rows=rows, canonical=canonical, entered_by=str(actor), entered_at=timezone.now()
    )
    draft.save()
    audit_log(actor=actor, action="table.draft", subject=draft, before=before, after=after)
    return draft


@transaction.atomic
def table_marking_save(
    *, actor: Actor, name: str, rows: Sequence[Cells], replaces: str = ""
) -> TableRevision:
    """Add a marking to the table's draft, in place of `replaces` if given. Problems count `rows` from 1."""
    require(actor, Right.REGISTER)
    confirmed_values_locked(to_change=True)
    latest = revisions_named(checked_table_name(name)).first()
    entries = latest.entries if latest else []
    place = next((at for at, entry in enumerate(entries) if entry.marking == replaces), len(entries))
    before, after = entries[:place], entries[place + 1 :]
    own = check_table(list(enumerate(rows, 1)))
    if own.problems:
        raise BadRows(own.problems)
    taken = {spelling_of(entry.marking).identity for entry in (*before, *after)}
    if any(spelling_of(entry.marking).identity in taken for entry in own.entries):
        raise Refusal(Phrase("The table already has this marking. Edit it there."), field="marking")
    cells = [row.cells for entry in (*before, *own.entries, *after) for row in entry.rows]
    return table_save(actor=actor, name=name, lines=list(enumerate(cells, 1)))


@transaction.atomic
def table_approve(*, actor: Actor, revision: TableRevision, digest: str = "") -> TableRevision:
    """Put a draft in force. With the `digest` that the manager saw, only if nobody has changed it since."""
    require(actor, Right.MANAGE)
    draft = _locked(revision, TableState.DRAFT)
    if digest and digest != draft.digest:
        raise Conflict(Phrase("The draft was changed while you were reading it. Look again."), code="changed")
    refuse_claimed_markings(draft.name, draft.entries)
    revisions_named(draft.name).filter(state=TableState.IN_FORCE).update(state=TableState.SUPERSEDED)
    changes = {"state": TableState.IN_FORCE, "approved_by": str(actor), "approved_at": timezone.now()}
    save_changes(actor=actor, action="table.approve", subject=draft, changes=changes)
    return draft


@transaction.atomic
def table_withdraw(*, actor: Actor, revision: TableRevision, reason: str) -> TableRevision:
    """The table gives no more limits. Gauges keep those that they have."""
    require(actor, Right.MANAGE)
    revision = _locked(revision, TableState.IN_FORCE)
    reason = checked_text(reason, field="reason", limit=500)
    if not reason:
        raise Refusal(Phrase("Say why the table is withdrawn."), field="reason", code="required")
    changes = {"state": TableState.WITHDRAWN}
    save_changes(actor=actor, action="table.withdraw", subject=revision, changes=changes, reason=reason)
    return revision


@transaction.atomic
def table_discard(*, actor: Actor, revision: TableRevision) -> None:
    require(actor, Right.REGISTER)
    draft = _locked(revision, TableState.DRAFT)
    audit_log(actor=actor, action="table.discard", subject=draft, before={"digest": draft.digest})
    draft.delete()


def refuse_claimed_markings(name: str, entries: Sequence[Entry]) -> None:
    """One marking is in force in one table. Two may hold its plug and its ring."""
    others = TableRevision.objects.filter(state=TableState.IN_FORCE).exclude(name_key=comparable(name))
    shelf = shelf_of(list(others))
    for entry in entries:
        for other in shelf.claimants(entry.marking):
            if (
                not are_opposite(entry.shape, other.shape)
                or entry.spelling.identity == other.spelling.identity
            ):
                message = Phrase(
                    "%(marking)s is already in force in the table “%(table)s”. "
                    "Take it out of one of the two, or withdraw that table.",
                    marking=entry.marking,
                    table=other.table,
                )
                raise Conflict(message, code="marking_claimed")


def _next_revision(name: str, latest: TableRevision | None) -> TableRevision:
    if latest is None:
        return TableRevision(name=name, name_key=comparable(name), number=1)
    return TableRevision(name=latest.name, name_key=latest.name_key, number=latest.number + 1)


def _locked(revision: TableRevision, state: TableState) -> TableRevision:
    """No gauge is frozen on a table while its state changes."""
    confirmed_values_locked(to_change=True)
    fresh = TableRevision.objects.filter(pk=revision.pk, state=state).first()
    if fresh is None:
        is_draft = state == TableState.DRAFT
        message = (
            Phrase("This revision is not a draft.") if is_draft else Phrase("This revision is not in force.")
        )
        raise Conflict(message, code="wrong_state")
    return fresh
