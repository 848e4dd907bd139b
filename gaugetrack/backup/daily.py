"""The server's daily backup. The folder says whether today's is done, so a missed one is caught up."""

import logging
import threading
from dataclasses import dataclass
from datetime import date, datetime
from typing import Self

from django.db import connection
from django.utils import timezone

from gaugetrack.accounts.models import User
from gaugetrack.backup.folder import Occasion, backup_folder, is_automatic, keep_backup, kept_backups
from gaugetrack.backup.receipt import OLD_AFTER, Receipt, last_receipt
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge

logger = logging.getLogger(__name__)

_CHECK_SECONDS = 60
_RETRY_SECONDS = 600
_STOP_SECONDS = 5


@dataclass
class Watch:
    """In memory, because a full disk could store no word of its own failure."""

    in_order_at: datetime | None = None  # None where no daily backup is expected.
    problem: Phrase | None = None
    made_on: date | None = None  # For a folder that takes files but cannot be listed.
    lost: Receipt | None = None  # The last backup, if its file has since gone or changed its size.

    @property
    def is_stale(self) -> bool:
        return self.in_order_at is not None and timezone.now() - self.in_order_at > OLD_AFTER


watch = Watch()


def back_up_if_due() -> None:
    try:
        if _is_due():
            today = timezone.localdate()
            keep_backup(Occasion.DAILY)
            watch.made_on = today
    except Refusal as refusal:
        logger.error("The daily backup failed. %s", refusal)
        watch.problem = refusal.message
    except Exception as error:
        logger.exception("The daily backup failed")
        watch.problem = Phrase.verbatim(str(error) or type(error).__name__)
    else:
        watch.in_order_at, watch.problem = timezone.now(), None


def look_for_last_backup() -> None:
    """Only in the backup folder: a file that was written elsewhere is meant to be carried away."""
    receipt = last_receipt()
    is_lost = receipt and receipt.path.parent == backup_folder() and not receipt.is_in_place()
    watch.lost = receipt if is_lost else None


def _is_due() -> bool:
    done = {backup.made_at.date() for backup in kept_backups() if backup.occasion == Occasion.DAILY}
    return timezone.localdate() not in {*done, watch.made_on} and (
        User.objects.exists() or Gauge.objects.exists()
    )


class DailyBackups:
    """A thread of the server rather than a Celery task, so that the pages share its `watch`."""

    def __init__(self) -> None:
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="daily backup", daemon=True)

    def __enter__(self) -> Self:
        if is_automatic():
            watch.in_order_at = timezone.now()
            self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._stopping.set()
        if self._thread.is_alive():
            self._thread.join(_STOP_SECONDS)

    def _run(self) -> None:
        while not self._stopping.is_set():
            back_up_if_due()
            look_for_last_backup()
            connection.close()
            self._stopping.wait(_RETRY_SECONDS if watch.problem else _CHECK_SECONDS)
