"""The backups that an installation keeps itself: their names, and how long each kind stays."""

import logging
import os
import re
import time
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from django.conf import settings
from django.db import connection, models
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from gaugetrack.backup.saving import DRAFT_SUFFIX, unwritable, write_backup

logger = logging.getLogger(__name__)

FOLDER_VARIABLE = "GAUGETRACK_BACKUP_DIR"
_STAMP = "%Y-%m-%d-%H%M%S"


class Occasion(models.TextChoices):
    DAILY = "daily", _("Daily backup")
    MANUAL = "manual", _("On request")
    UPGRADE = "before-upgrade", _("Before an upgrade")
    RESTORE = "before-restore", _("Before a restore")


# What a restore replaced may exist nowhere else, so it stays for good.
_KEPT = {Occasion.DAILY: 14, Occasion.MANUAL: 10, Occasion.UPGRADE: 5}
_KEPT_MONTHS = 12


@dataclass(frozen=True)
class KeptBackup:
    path: Path
    made_at: datetime
    occasion: Occasion
    size: int


def backup_folder() -> Path:
    named = os.environ.get(FOLDER_VARIABLE)
    return Path(named).expanduser().absolute() if named else Path(settings.DATA_DIR, "backups")


def is_beside_database() -> bool:
    """On the data folder's disk, as Compose's own volumes are."""
    try:
        return backup_folder().stat().st_dev == settings.DATA_DIR.stat().st_dev
    except OSError:
        return backup_folder().is_relative_to(settings.DATA_DIR)


def is_automatic() -> bool:
    """A plant's PostgreSQL has its own administrator, who asks for these by naming a folder."""
    return connection.vendor == "sqlite" or bool(os.environ.get(FOLDER_VARIABLE))


def kept_backups() -> list[KeptBackup]:
    """This installation's own, newest first."""
    pattern = re.compile(rf"{_prefix()}(\d{{4}}-\d\d-\d\d-\d{{6}})-({'|'.join(Occasion.values)})\.gtbackup")
    found = []
    with suppress(OSError):  # Writing to the folder will name the cause.
        for path in backup_folder().iterdir():
            if named := pattern.fullmatch(path.name):
                with suppress(OSError, ValueError):
                    made_at = datetime.strptime(named[1], _STAMP).replace(
                        tzinfo=timezone.get_default_timezone()
                    )
                    found.append(KeptBackup(path, made_at, Occasion(named[2]), path.stat().st_size))
    return sorted(found, key=lambda backup: backup.made_at, reverse=True)


def keep_backup(occasion: Occasion) -> Path:
    """Older ones go only after the new one is safe."""
    folder, moment = backup_folder(), timezone.localtime()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        while (path := folder / f"{_prefix()}{moment:{_STAMP}}-{occasion}.gtbackup").exists():
            moment += timedelta(seconds=1)
    except OSError as error:
        raise unwritable(folder, error) from error
    write_backup(path)
    try:
        _prune(occasion, newest=path)
    except OSError as error:
        logger.warning("An old backup could not be deleted: %s", error)
    return path


def _prune(occasion: Occasion, *, newest: Path) -> None:
    for draft in newest.parent.glob(f"{_prefix()}*.gtbackup.*{DRAFT_SUFFIX}"):
        if time.time() - draft.stat().st_mtime > timedelta(days=1).total_seconds():  # Left by a power cut.
            draft.unlink()
    if occasion not in _KEPT:
        return
    backups = [backup for backup in kept_backups() if backup.occasion == occasion]
    staying = backups[: _KEPT[occasion]]
    if occasion == Occasion.DAILY:
        first_of_month = {(backup.made_at.year, backup.made_at.month): backup for backup in backups}
        staying += list(first_of_month.values())[:_KEPT_MONTHS]
    for backup in backups:
        if backup not in staying and backup.path != newest:  # The clock may have been put back.
            backup.path.unlink(missing_ok=True)


def _prefix() -> str:
    """Differs between installations, so that a new one in an old folder never deletes its forerunner's."""
    mark = salted_hmac("backup names", str(settings.DATA_DIR), algorithm="sha256").hexdigest()[:6]
    return f"gaugetrack-{mark}-"
