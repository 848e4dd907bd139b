"""What an administrator does with the installation's own backups."""

from pathlib import Path
from typing import IO

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_entry
from gaugetrack.backup.archive import unreadable
from gaugetrack.backup.daily import watch
from gaugetrack.backup.folder import Occasion, keep_backup, kept_backups
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.laboratory.models import Laboratory


def backup_make(*, actor: Actor) -> Path:
    require(actor, Right.ADMINISTER)
    path = keep_backup(Occasion.MANUAL)
    watch.problem = None
    audit_backup(actor=actor, action="backup.make", name=path.name)
    return path


def backup_download(*, actor: Actor, name: str) -> IO[bytes]:
    require(actor, Right.ADMINISTER)
    path = next((backup.path for backup in kept_backups() if backup.path.name == name), None)
    if path is None:
        raise Refusal(Phrase("That backup is no longer in the folder."))
    try:
        file = path.open("rb")
    except OSError as error:
        raise unreadable(path, error) from error
    audit_backup(actor=actor, action="backup.download", name=name)
    return file


def audit_backup(*, actor: Actor, action: str, name: str) -> None:
    """A backup is a file and no row, so it is logged under the laboratory that it holds."""
    entry = audit_entry(actor=actor, action=action, subject=Laboratory())
    entry.object_label = name[:200]
    entry.save()
