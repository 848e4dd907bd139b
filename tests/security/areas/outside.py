from django.utils import timezone

from gaugetrack.registry.services import gauge_register
from inspection.outside.services import batch_send, certificate_enter
from tests.security.people import MANAGERS, STOREKEEPERS, TECHNICIANS, USERS

TABLE = [
    (USERS, TECHNICIANS, "outside api:outside-certificate api:inspection-move"),
    (USERS, USERS, "outside-batch"),
    (USERS, STOREKEEPERS, "api:outside-list api:outside-take-back"),
    (STOREKEEPERS, STOREKEEPERS, "outside-send outside-put-off outside-back"),
    (TECHNICIANS, TECHNICIANS, "certificate bench-queue"),
    # The record is the administrator's, and a technician moves only their own.
    (MANAGERS, MANAGERS, "inspection-move"),
]


def fill(text, things):
    by, today = {"actor": things.admin}, timezone.localdate()
    away, back = (gauge_register(**by, number=f"{text}-{tail}", designation="25H7") for tail in "ab")
    batch = batch_send(**by, gauges=[away, back], laboratory=text, due_back=today, note=text)
    certificate_enter(**by, gauge=back, number=text, day=today, verdict="usable", note=text)
    return {
        "outside-batch outside-put-off": [batch.pk],
        "certificate outside-back": [away.pk],
        "inspection-move api:inspection-move": [things.failed.pk],
    }
