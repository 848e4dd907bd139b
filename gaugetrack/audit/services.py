"""Writing the audit log. Call these inside the transaction that makes the change."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import models

from gaugetrack.accounts.actors import Actor, user_of
from gaugetrack.audit.models import AuditEntry
from gaugetrack.database.inserting import insert_one


def snapshot(subject: models.Model, fields: Iterable[str]) -> dict[str, Any]:
    return {name: getattr(subject, name) for name in fields}


def audit_entry(
    *,
    actor: Actor,
    action: str,
    subject: models.Model,
    before: Mapping[str, Any] | None = None,
    after: Mapping[str, Any] | None = None,
    reason: str = "",
) -> AuditEntry:
    """An unsaved row, for bulk writes. `action` reads like `gauge.register`."""
    return AuditEntry(
        user=user_of(actor),
        actor_name=str(actor),
        action=action,
        object_type=subject._meta.label_lower,
        object_id=str(subject.pk),
        object_label=str(subject)[:200],
        before=dict(before or {}),
        after=dict(after or {}),
        reason=reason,
    )


def audit_log(
    *,
    actor: Actor,
    action: str,
    subject: models.Model,
    before: Mapping[str, Any] | None = None,
    after: Mapping[str, Any] | None = None,
    reason: str = "",
) -> None:
    insert_one(
        audit_entry(actor=actor, action=action, subject=subject, before=before, after=after, reason=reason)
    )


def save_changes(
    *, actor: Actor, action: str, subject: models.Model, changes: Mapping[str, Any], reason: str = ""
) -> bool:
    """Set and save the fields that differ, with an audit row of old and new. False if none differs."""
    after = {name: value for name, value in changes.items() if getattr(subject, name) != value}
    if not after:
        return False
    before = snapshot(subject, after)
    for name, value in after.items():
        setattr(subject, name, value)
    subject.save(update_fields=list(after))
    audit_log(actor=actor, action=action, subject=subject, before=before, after=after, reason=reason)
    return True
