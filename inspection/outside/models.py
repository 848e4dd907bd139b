from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from gaugetrack.registry.models import Gauge
from inspection.ledger.models import Inspection


class Batch(models.Model):
    """Gauges sent together to one laboratory."""

    laboratory = models.CharField(_("outside laboratory"), max_length=200)
    sent_on = models.DateField(_("sent"), default=timezone.localdate)
    due_back = models.DateField(_("expected back"))
    note = models.CharField(_("note"), max_length=500, blank=True)
    sent_by = models.CharField(max_length=150)

    class Meta:
        verbose_name = _("batch")

    def __str__(self) -> str:
        return f"№ {self.pk} {self.laboratory}"

    def get_absolute_url(self) -> str:
        return reverse("outside-batch", args=[self.pk])


class Dispatch(models.Model):
    """One gauge of a batch. It is away until `returned_on`; `record` holds its certificate, if it got one."""

    batch = models.ForeignKey(Batch, models.PROTECT, related_name="dispatches")
    gauge = models.ForeignKey(Gauge, models.PROTECT, related_name="dispatches")
    returned_on = models.DateField(_("returned"), null=True)
    record = models.ForeignKey(Inspection, models.PROTECT, null=True, related_name="+", db_index=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["gauge"], condition=models.Q(returned_on=None), name="away_once")
        ]

    def __str__(self) -> str:
        return str(self.gauge)

    @property
    def is_late(self) -> bool:
        return self.returned_on is None and self.batch.due_back < timezone.localdate()
