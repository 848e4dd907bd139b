"""The Celery app and its timetable. Without Redis, `gaugetrack serve` keeps the same timetable itself."""

import os

from celery import Celery
from celery.schedules import crontab

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gaugetrack.settings")

app = Celery("gaugetrack")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.conf.beat_schedule = {
    "daily sweep": {"task": "gaugetrack.sweep", "schedule": crontab(hour=0, minute=1)},
    "old readings": {"task": "gaugetrack.prune_inbox", "schedule": crontab(hour=2, minute=0)},
}
