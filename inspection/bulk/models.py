from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge


class Result(models.TextChoices):
    CHANGED = "changed"
    UNCHANGED = "unchanged"
    REFUSED = "refused"


class Run(models.Model):
    """One action on a fixed set of gauges. A repeated request finds it by its key, and does no more."""

    key = models.CharField(max_length=32, unique=True)
    request_digest = models.CharField(max_length=32)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", db_index=False)
    started_at = models.DateTimeField(default=timezone.now)
    action = models.CharField(max_length=30)
    values = models.JSONField()
    gauge_ids = models.JSONField()
    # Saved with the gauges that it counts, so it is true after any crash.
    handled = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.action} × {len(self.gauge_ids)}"

    def get_absolute_url(self) -> str:
        return reverse("bulk-run", args=[self.pk])

    @property
    def left(self) -> int:
        return len(self.gauge_ids) - self.handled


class Outcome(models.Model):
    """What became of one gauge. A preview makes these without saving them."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="outcomes")
    gauge = models.ForeignKey(Gauge, models.PROTECT, related_name="+", db_index=False)
    result = models.CharField(max_length=10, choices=Result.choices)
    code = models.CharField(max_length=50, blank=True)
    stored_cause = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"{self.gauge_id} {self.result}"

    @property
    def cause(self) -> Phrase | None:
        return Phrase.from_stored(self.stored_cause) if self.stored_cause else None
