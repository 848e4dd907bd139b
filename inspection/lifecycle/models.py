from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from gaugetrack.registry.models import Gauge
from inspection.ledger.models import Inspection


class Review(models.Model):
    """What a failure asks: which parts did this gauge pass since it was last known to be good?"""

    failure = models.OneToOneField(Inspection, models.PROTECT, primary_key=True, related_name="review")
    conclusion = models.TextField(_("conclusion"), blank=True)
    closed_by = models.CharField(_("closed by"), max_length=150, blank=True)
    closed_at = models.DateTimeField(_("closed"), null=True)

    def __str__(self) -> str:
        return str(self.failure)

    def get_absolute_url(self) -> str:
        return reverse("review", args=[self.pk])


class GaugeSet(models.Model):
    """A GO and a NOGO gauge that leave the store together. It changes only under both gauges' locks."""

    go = models.OneToOneField(Gauge, models.PROTECT, related_name="+")
    nogo = models.OneToOneField(Gauge, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return f"{self.go} + {self.nogo}"
