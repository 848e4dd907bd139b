"""The Celery app and its timetable. Without Redis, `gaugetrack serve` keeps the same timetable itself."""

import os
from datetime import timedelta

from celery import Celery
from celery.schedules import crontab, schedule

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gaugetrack.settings")

BEAT_TASK = "gaugetrack.beat"
SEND_TASK = "gaugetrack.send"
IMPORT_TASK = "gaugetrack.import"

app = Celery("gaugetrack")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.conf.beat_scheduler = "gaugetrack.runtime.agenda:AgendaScheduler"
# The first two ask the database what is due, so one that is lost or late needs no making up.
app.conf.beat_schedule = {
    "beat": {"task": BEAT_TASK, "schedule": schedule(timedelta(seconds=30)), "options": {"expires": 30}},
    "send": {"task": SEND_TASK, "schedule": schedule(timedelta(seconds=5)), "options": {"expires": 10}},
    "due dates": {"task": "gaugetrack.reschedule", "schedule": crontab(), "options": {"expires": 60}},
    "imports": {"task": IMPORT_TASK, "schedule": schedule(timedelta(minutes=1)), "options": {"expires": 60}},
    "old readings": {"task": "gaugetrack.prune_inbox", "schedule": crontab(hour=2, minute=0)},
}
