"""Imports from the page: queued in the database, and worked through in the background."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import UploadedFile
from django.db import DatabaseError, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone, translation

from gaugetrack.accounts.actors import require
from gaugetrack.accounts.models import User
from gaugetrack.audit.services import audit_log
from gaugetrack.celery import IMPORT_TASK, app
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from inspection.exchange.exporting.handouts import rejects_chunks
from inspection.exchange.files.sheets import check_size
from inspection.exchange.files.table import Options
from inspection.exchange.importing.checking import Progress
from inspection.exchange.importing.services import RIGHTS, import_check, import_read, import_save, import_turn
from inspection.exchange.models import ImportJob, State
from inspection.exchange.reports import columns_report, refusal_report, resumed_counts, rows_report

logger = logging.getLogger(__name__)

_KEPT = timedelta(days=7)
_PROGRESS_SECONDS = 0.7
# A large upload waits on disk, and storing it takes several copies in memory.
_ONE_IN_MEMORY = threading.Lock()


def jobs_of(user: User) -> QuerySet[ImportJob]:
    return ImportJob.objects.filter(user=user).defer("content", "rejects").order_by("-pk")


def job_upload(*, actor: User, kind: str, file: UploadedFile, update: bool = False) -> ImportJob:
    require(actor, RIGHTS[kind])
    check_size(file.size or 0)
    with _ONE_IN_MEMORY:
        job = ImportJob.objects.create(
            user=actor,
            language=translation.get_language() or settings.LANGUAGE_CODE,
            kind=kind,
            file_name=tidy(file.name or "")[:200],
            content=file.read(),
            options=asdict(Options(update=update)),
        )
        del job.content  # It is fetched again if anybody asks.
    transaction.on_commit(_wake_worker)
    return job


def job_queue(*, actor: User, job: ImportJob, options: Options, saves: bool, skips_bad: bool) -> None:
    """Check the file again with these answers, and perhaps save it. A second click does nothing."""
    require(actor, RIGHTS[job.kind])
    ImportJob.objects.filter(pk=job.pk, state=State.CHECKED).update(
        state=State.QUEUED,
        language=translation.get_language() or settings.LANGUAGE_CODE,
        options=asdict(options),
        saves=saves,
        skips_bad=skips_bad,
        progress={},
    )
    transaction.on_commit(_wake_worker)


def jobs_work(*, wait: bool = False) -> None:
    """Whoever has the turn knows that a job still marked as running was cut short."""
    expired = ImportJob.objects.filter(
        uploaded_at__lt=timezone.now() - _KEPT, state__in=(State.CHECKED, State.DONE)
    )
    if expired.exists():
        expired.only("pk").delete()
    if not ImportJob.objects.filter(state__in=(State.QUEUED, State.RUNNING)).exists():
        return
    with import_turn(wait=wait) as is_ours:
        if not is_ours:
            return
        for job in ImportJob.objects.filter(state=State.RUNNING).defer("content", "rejects"):
            _recover(job)
        while queued := ImportJob.objects.filter(state=State.QUEUED).order_by("pk").first():
            with translation.override(queued.language):
                _work(queued)


def _recover(job: ImportJob) -> None:
    """One that had saved anything is run again, which adds only what is missing."""
    interrupted = Refusal(
        Phrase("The import was interrupted by a restart, and nothing was saved. Start it again.")
    )
    changes = {"state": State.CHECKED, "report": job.report | refusal_report(interrupted)}
    ImportJob.objects.filter(pk=job.pk).update(**{"state": State.QUEUED} if job.saved else changes)


def _work(job: ImportJob) -> None:
    row = ImportJob.objects.filter(pk=job.pk)
    row.update(state=State.RUNNING)
    report: dict[str, Any] = {"first": job.report.get("first")} if job.saved else {}
    try:
        with _progress_of(job) as progress:
            _check_and_save(job, report, progress)
    except Refusal as refusal:
        report |= refusal_report(refusal)
    except PermissionDenied as error:
        report |= refusal_report(Refusal(Phrase.verbatim(str(error))))
    except Exception:
        logger.exception("The import of %s failed", job.file_name)
        report |= refusal_report(Refusal(Phrase("The import failed. The server's log gives the cause.")))
    if job.saves and "refusal" not in report:
        row.update(state=State.DONE, report=report, content=b"")
    else:
        row.update(state=State.CHECKED, report=report)


def _check_and_save(job: ImportJob, report: dict[str, Any], progress: Progress) -> None:
    row, options = ImportJob.objects.filter(pk=job.pk), Options(**job.options)
    table = import_read(kind=job.kind, content=bytes(job.content), options=options, progress=progress)
    report |= columns_report(table)
    checked = import_check(table=table, options=options, progress=progress, actor=job.user)
    report |= rows_report(checked)
    row.update(rejects=b"".join(rejects_chunks(checked, "xlsx")) if checked.problems else b"")

    def on_saved(count: int) -> None:
        row.update(saved=job.saved + count)
        if count == checked.to_save:
            audit_log(actor=job.user, action="import.save", subject=job)

    if job.saves and checked.differences and not job.saved and report["digest"] != job.report.get("digest"):
        message = Phrase("The register has changed since the preview. Look at the differences again.")
        raise Refusal(message)
    if not job.saves:
        return
    if not job.saved:
        report["first"] = {
            "new": checked.new,
            "without_limits": checked.without_limits,
            "issued": checked.issued,
        }
        row.update(report=report)
    import_save(actor=job.user, checked=checked, skip_bad=job.skips_bad, progress=progress, on_saved=on_saved)
    report["issued"] = checked.issued
    if job.saved:
        report |= resumed_counts(report, saved_before=job.saved)


@contextmanager
def _progress_of(job: ImportJob) -> Iterator[Progress]:
    """Written by a thread with its own connection, since the import's transaction would hide it."""
    latest: tuple[Phrase, int, int] | None = None
    ended = threading.Event()

    def note(stage: Phrase, done: int, total: int) -> None:
        nonlocal latest
        latest = (stage, done, total)

    def publish() -> None:
        written = None
        while not ended.wait(_PROGRESS_SECONDS):
            # The row holds the whole file, so writing it is not cheap.
            if (now := latest) and now != written:
                with suppress(DatabaseError):
                    progress = {"stage": now[0].to_stored(), "done": now[1], "total": now[2]}
                    ImportJob.objects.filter(pk=job.pk, state=State.RUNNING).update(progress=progress)
                    written = now
        connection.close()

    threading.Thread(target=publish, name="import progress", daemon=True).start()
    try:
        yield note
    finally:
        ended.set()


def _wake_worker() -> None:
    threading.Thread(target=_start_work, name="import", daemon=True).start()


def _start_work() -> None:
    try:
        if settings.REDIS_URL:
            app.send_task(IMPORT_TASK, kwargs={"wait": True}, retry=False, ignore_result=True)
        else:
            jobs_work(wait=True)
    except Exception as error:  # noqa: BLE001
        logger.warning("The import did not start, and waits for the timetable: %s", error)
    finally:
        connection.close()
