from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from gaugetrack.database.models import PermanentModel
from inspection.ledger.models import Inspection


class Requirement(models.Model):
    """A time during which protocols needed approval. It is in force while `last_record` is empty.

    It is bounded by the records' ids, so saving a record need not consult it.
    """

    started_on = models.DateField(default=timezone.localdate)
    after_record = models.BigIntegerField()
    last_record = models.BigIntegerField(null=True)

    class Meta:
        verbose_name = _("approval of protocols")

    def __str__(self) -> str:
        return f"№ {self.after_record + 1} – {self.last_record or '…'}"


class Approval(PermanentModel):
    inspection = models.OneToOneField(Inspection, models.PROTECT, primary_key=True, related_name="approval")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", db_index=False)
    user_name = models.CharField(max_length=150)
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.inspection_id} {self.user_name}"
