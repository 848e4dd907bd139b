from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from devices.web.models import Equipment
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.choices import VerdictSource
from gaugetrack.registry.models import Gauge


class AlertKind(models.TextChoices):
    """The most pressing first."""

    WORN_OUT = "worn-out", _("Worn out")
    REJECTED = "rejected", _("Rejected")
    DECISION = "decision-needed", _("Decision needed")
    OVERDUE = "overdue", _("Overdue")
    GAUGINGS_USED = "gaugings-used-up", _("Gaugings used up")
    LIMITS_CORRECTED = "limits-corrected", _("Limits corrected")
    REFERENCE_EXPIRED = "reference-expired", _("Certificate expired")
    NEAR_LIMIT = "near-limit", _("Near the wear limit")
    DUE_SOON = "due-soon", _("Due soon")
    REFERENCE_EXPIRING = "reference-expiring", _("Certificate expiring")


# A record raises these, and they are mailed at once. The others wait for the digest.
URGENT_KINDS = (AlertKind.WORN_OUT, AlertKind.REJECTED, AlertKind.DECISION)

_WARNINGS = (AlertKind.NEAR_LIMIT, AlertKind.DUE_SOON, AlertKind.REFERENCE_EXPIRING)
_OPEN = models.Q(closed_at=None)


class Alert(models.Model):
    """Open while its cause lasts. `cause`, such as a due date, tells one of a kind from the next."""

    gauge = models.ForeignKey(Gauge, models.PROTECT, null=True, related_name="alerts")
    equipment = models.ForeignKey(Equipment, models.PROTECT, null=True, related_name="+", db_index=False)
    kind = models.CharField(_("kind"), max_length=30, choices=AlertKind.choices)
    cause = models.CharField(max_length=60)
    stored_sentences = models.JSONField()
    inspection = models.ForeignKey(
        "records.Inspection", models.PROTECT, null=True, related_name="+", db_index=False
    )
    raised_at = models.DateTimeField(_("raised"), default=timezone.now)
    closed_at = models.DateTimeField(_("closed"), null=True)
    acknowledged_at = models.DateTimeField(_("acknowledged"), null=True)
    acknowledged_by = models.CharField(_("acknowledged by"), max_length=150, blank=True)

    # Whom the next digest still has to tell, if the alert is open by then.
    awaits_mail = models.BooleanField(default=False)
    awaits_webhooks = models.BooleanField(default=False)

    class Meta:
        verbose_name = _("alert")
        indexes = [
            # All that the menu counts and the list sorts by. Led by `closed_at`, it would lure SQLite
            # away from the index by gauge.
            models.Index(
                fields=["kind", "cause", "acknowledged_at", "id", "closed_at"],
                condition=_OPEN,
                name="open_alerts",
            )
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["gauge", "kind"], condition=_OPEN, name="one_open_alert_per_cause"
            ),
            models.UniqueConstraint(
                fields=["equipment"],
                condition=_OPEN & models.Q(equipment__isnull=False),
                name="one_open_alert_per_reference",
            ),
            models.CheckConstraint(
                condition=models.Q(gauge=None, equipment__isnull=False)
                | models.Q(gauge__isnull=False, equipment=None),
                name="alert_has_one_subject",
            ),
        ]

    def __str__(self) -> str:
        return str(self.subject)

    @property
    def subject(self) -> Gauge | Equipment | None:
        return self.gauge or self.equipment

    @property
    def subject_url(self) -> str:
        return reverse("gauge", args=[self.gauge_id]) if self.gauge_id else reverse("instruments")

    @property
    def message(self) -> str:
        return " ".join(str(Phrase.from_stored(sentence)) for sentence in self.stored_sentences)

    @property
    def verdict_source(self) -> str:
        """In words, if its record was not measured here. The gauge's verdict may be a later record's."""
        source = self.inspection.source if self.inspection else ""
        return str(VerdictSource(source).label) if source in VerdictSource.values else ""

    @property
    def is_urgent(self) -> bool:
        return self.kind in URGENT_KINDS

    @property
    def coloured_as(self) -> str:
        """The kind whose badge it shares: a warning, or a bar to use."""
        if self.is_urgent:
            return self.kind
        return AlertKind.DUE_SOON if self.kind in _WARNINGS else AlertKind.OVERDUE
