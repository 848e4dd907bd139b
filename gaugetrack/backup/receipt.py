"""Word of the last backup that was read back whole, whichever process made it.

It is a file in the data folder: a row would travel inside the next backup, to a computer that has none.
"""

import json
import logging
import os
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from secrets import token_hex

from django.conf import settings
from django.utils import timezone

logger = logging.getLogger(__name__)

OLD_AFTER = timedelta(hours=26)


@dataclass(frozen=True)
class Receipt:
    path: Path
    made_at: datetime
    size: int

    @property
    def is_old(self) -> bool:
        """Or dated so far ahead that its age is unknown, because the clock was wrong."""
        return abs(timezone.now() - self.made_at) > OLD_AFTER

    def is_in_place(self) -> bool:
        try:
            return self.path.stat().st_size == self.size
        except OSError:
            return False


def keep_receipt(receipt: Receipt) -> None:
    """A failure here leaves the backup good, and the status page warning too early."""
    stored = {"path": os.fspath(receipt.path), "made_at": receipt.made_at.isoformat(), "size": receipt.size}
    draft = _file().with_suffix(f".{token_hex(4)}")
    try:
        try:
            draft.write_text(json.dumps(stored), encoding="ascii")
            draft.replace(_file())
        finally:
            draft.unlink(missing_ok=True)
    except FileNotFoundError:
        pass  # No server has run here, so there is no page to tell.
    except OSError as error:
        logger.warning("The backup is saved, but the status page will not know of it: %s", error)


def last_receipt() -> Receipt | None:
    try:
        stored = json.loads(_file().read_bytes())
        return Receipt(Path(stored["path"]), datetime.fromisoformat(stored["made_at"]), stored["size"])
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _file() -> Path:
    return Path(settings.DATA_DIR, "last-backup.json")
