"""Telling a full disk or an absent database from a bug, and logging it without a flood."""

import errno
import logging
import time
from enum import StrEnum

from django.db import Error as DatabaseFailure
from django.db import InterfaceError, OperationalError
from django.db.transaction import TransactionManagementError
from django.utils.translation import gettext as _

_REPEAT_SECONDS = 60
# Where a request's or a background task's exception ends up.
_LOGGERS_OF_LAST_RESORT = (
    "django.request",
    "celery.app.trace",
    "gaugetrack.runtime.timetable",
    "gaugetrack.backup.daily",
    "inspection.delivery.scheduler",
    "inspection.delivery.sending",
    "inspection.exchange.jobs",
)


class StorageFault(StrEnum):
    FULL = "disk_full"
    BUSY = "database_busy"
    UNAVAILABLE = "database_unavailable"

    @property
    def sentence(self) -> str:
        return {
            StorageFault.FULL: _("The server’s disk is full."),
            StorageFault.BUSY: _("The database is busy with other work."),
            StorageFault.UNAVAILABLE: _("The database is not available."),
        }[self]


_BY_SQLITE_NAME = {
    ("SQLITE_FULL", "SQLITE_IOERR_SHMSIZE"): StorageFault.FULL,
    ("SQLITE_BUSY",): StorageFault.BUSY,
    ("SQLITE_IOERR", "SQLITE_CANTOPEN", "SQLITE_READONLY", "SQLITE_CORRUPT", "SQLITE_NOTADB"): (
        StorageFault.UNAVAILABLE
    ),
}
# From "PostgreSQL Error Codes": the first match counts, and two characters are a whole class.
_BY_SQLSTATE = {
    ("53100",): StorageFault.FULL,
    ("55P03", "57014"): StorageFault.BUSY,
    ("08", "53", "57", "58", "25006"): StorageFault.UNAVAILABLE,
}


def storage_fault(error: BaseException | None) -> StorageFault | None:
    """None for everything else. A wrong query or a deadlock is a bug, and keeps its traceback."""
    while isinstance(error, TransactionManagementError):
        error = error.__context__
    if isinstance(error, OSError):
        return StorageFault.FULL if error.errno in (errno.ENOSPC, errno.EDQUOT) else None
    if not isinstance(error, DatabaseFailure):
        return None
    cause = error.__cause__
    for attribute, faults in (("sqlite_errorname", _BY_SQLITE_NAME), ("sqlstate", _BY_SQLSTATE)):
        if code := getattr(cause, attribute, None):
            return next((fault for starts, fault in faults.items() if code.startswith(starts)), None)
    # PostgreSQL gives no code when it cannot be reached.
    is_cut_off = hasattr(cause, "sqlstate") and isinstance(error, OperationalError | InterfaceError)
    return StorageFault.UNAVAILABLE if is_cut_off else None


class FaultLogFilter(logging.Filter):
    """One line a minute for each kind of fault, in place of a traceback from every request and task."""

    def __init__(self) -> None:
        super().__init__()
        self._quiet_until: dict[StorageFault, float] = {}

    def filter(self, record: logging.LogRecord) -> bool:
        error = record.exc_info[1] if record.exc_info else None
        if (fault := storage_fault(error)) is None:
            return True
        if (now := time.monotonic()) < self._quiet_until.get(fault, now):
            return False
        self._quiet_until[fault] = now + _REPEAT_SECONDS
        record.msg, record.args = "%s: %s", (fault.value, " ".join(str(error).split()))
        record.exc_info = record.exc_text = None
        return True


def quieten_fault_logs() -> None:
    """On loggers rather than handlers, which Django and Celery replace each time they set themselves up."""
    log_filter = FaultLogFilter()
    for name in _LOGGERS_OF_LAST_RESORT:
        logging.getLogger(name).addFilter(log_filter)
