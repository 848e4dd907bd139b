from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from devices.web.models import Equipment
from gaugetrack.database.models import PermanentModel
from gaugetrack.registry.models import Gauge
from inspection.ledger.models import Inspection

Subject = Gauge | Inspection | Equipment


class Content(PermanentModel):
    """What is known of a file's bytes, however many times they are attached."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    size = models.PositiveBigIntegerField()
    media_type = models.CharField(max_length=100)
    piece_count = models.PositiveIntegerField()

    def __str__(self) -> str:
        return self.sha256

    @property
    def piece_keys(self) -> list[str]:
        return [f"{self.sha256}-{position}" for position in range(self.piece_count)]

    @property
    def is_picture(self) -> bool:
        return self.media_type.startswith("image/")


class Piece(models.Model):
    """Bytes are stored in pieces, so that neither a request nor a backup holds a whole file in memory."""

    key = models.CharField(max_length=80, primary_key=True)
    data = models.BinaryField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.key


class RemovablePiece(Piece):
    """Of a content that is on no record."""


class PermanentPiece(PermanentModel, Piece):
    """Of a content that is on a record."""


class Attachment(PermanentModel):
    gauge = models.ForeignKey(Gauge, models.PROTECT, null=True, related_name="+")
    inspection = models.ForeignKey(Inspection, models.PROTECT, null=True, related_name="+")
    equipment = models.ForeignKey(Equipment, models.PROTECT, null=True, related_name="+")
    content = models.ForeignKey(Content, models.PROTECT, related_name="+")
    name = models.CharField(_("file"), max_length=200)
    note = models.CharField(_("note"), max_length=200, blank=True)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    user_name = models.CharField(max_length=150)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="attachment_is_not_shared",
                condition=models.Q(gauge=None, inspection=None)
                | models.Q(gauge=None, equipment=None)
                | models.Q(inspection=None, equipment=None),
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def subject(self) -> Subject:
        subject = self.gauge or self.inspection or self.equipment
        assert subject is not None
        return subject

    @property
    def is_permanent(self) -> bool:
        return self.inspection_id is not None


class Removal(PermanentModel):
    """The audit log says who removed the attachment, and when."""

    attachment = models.OneToOneField(Attachment, models.PROTECT, primary_key=True, related_name="removal")

    def __str__(self) -> str:
        return str(self.attachment_id)
