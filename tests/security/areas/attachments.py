from django.core.files.base import ContentFile

from gaugetrack.accounts.models import User
from inspection.attachments.services import attachment_add
from tests.security.people import MANAGERS, TECHNICIANS, USERS

TABLE = [
    (USERS, USERS, "attachment-picture attachment-file"),
    (USERS, TECHNICIANS, "gauge-attachments inspection-attachments api:attachment-list api:attachment-file"),
    (USERS, MANAGERS, "equipment-attachments"),
    # Of a file that the technician attached to a gauge.
    (TECHNICIANS, TECHNICIANS, "attachment-remove"),
    (USERS, TECHNICIANS, "api:attachment-detail"),
]


def fill(text, things):
    technician = User.objects.get(username="technician")

    def attach(actor, subject):
        file = ContentFile(b"GIF89a", f"{text}.gif")
        return attachment_add(actor=actor, subject=subject, file=file, note=text)

    attach(things.admin, things.failed)
    attach(things.admin, things.blocks)
    return {
        "attachment-picture attachment-file attachment-remove api:attachment-detail api:attachment-file": [
            attach(technician, things.worn).pk
        ],
        "gauge-attachments": [things.worn.pk],
        "inspection-attachments": [things.failed.pk],
        "equipment-attachments": [things.blocks.pk],
    }
