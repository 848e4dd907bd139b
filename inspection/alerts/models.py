from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge


class AlertKind(models.TextChoices):
    WORN_OUT = "worn-out", _("Worn out")
    REJECTED = "rejected", _("Rejected")
    DECISION = "decision-needed", _("Decision needed")
    OVERDUE = "overdue", _("Overdue")
    DUE_SOON = "due-soon", _("Due soon")


class Alert(models.Model):
    """Open while its cause lasts. `cause`, such as a due date, tells one of a kind from the next."""

    gauge = models.ForeignKey(Gauge, models.PROTECT, related_name="alerts")
    kind = models.CharField(_("kind"), max_length=30, choices=AlertKind.choices)
    cause = models.CharField(max_length=60)
    stored_sentences = models.JSONField()
    inspection = models.ForeignKey("records.Inspection", models.PROTECT, null=True, related_name="+")
    raised_at = models.DateTimeField(_("raised"), default=timezone.now)
    closed_at = models.DateTimeField(_("closed"), null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["gauge", "kind"], condition=models.Q(closed_at=None), name="one_open_alert_per_cause"
            )
        ]

    def __str__(self) -> str:
        return f"{self.gauge} {self.kind}"

    @property
    def message(self) -> str:
        return " ".join(str(Phrase.from_stored(sentence)) for sentence in self.stored_sentences)
