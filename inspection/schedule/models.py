from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from gaugetrack.database.models import PermanentModel
from gaugetrack.registry.choices import Policy, family_choices
from gaugetrack.registry.models import Gauge
from inspection.ledger.models import Inspection


class FamilyDefault(models.Model):
    """The terms of a family's gauges that have none of their own. Blank leaves it to the laboratory."""

    family = models.CharField(_("family"), primary_key=True, max_length=30, choices=family_choices)
    interval_months = models.PositiveSmallIntegerField(_("interval, months"), null=True, blank=True)
    policy = models.CharField(_("due date policy"), max_length=20, choices=Policy.choices, blank=True)
    gaugings_limit = models.PositiveIntegerField(_("gaugings between inspections"), null=True, blank=True)

    def __str__(self) -> str:
        return self.family


class Extension(PermanentModel):
    """A manager's leave to use a gauge longer. It lapses with the pass that it extends."""

    inspection = models.ForeignKey(Inspection, models.PROTECT, related_name="extensions")
    due_before = models.DateField(_("due date before"))
    until = models.DateField(_("extended to"))
    reason = models.CharField(_("reason"), max_length=500)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    user_name = models.CharField(max_length=150)
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.inspection_id} {self.until}"


class ServiceLife(models.Model):
    """How long a gauge lasted. It follows from the records, and is rewritten when they change."""

    gauge = models.ForeignKey(Gauge, models.PROTECT, related_name="service_lives")
    designation = models.CharField(_("designation"), max_length=250)
    family = models.CharField(_("family"), max_length=30, choices=family_choices)
    shop = models.CharField(_("shop"), max_length=100, blank=True)
    maker = models.CharField(_("maker"), max_length=100, blank=True)
    element = models.CharField(max_length=100, blank=True)  # The one that wore out, if known.
    started_on = models.DateField(_("put into service"))
    ended_on = models.DateField(_("found worn out"))
    # Until it crossed the limit, which the readings place between its last pass and `ended_on`.
    days = models.PositiveIntegerField(_("service life, days"))
    wear_at_start = models.DecimalField(max_digits=15, decimal_places=4, default=0)

    class Meta:
        indexes = [
            models.Index(fields=["designation", "shop", "ended_on"], name="life_by_workplace"),
            # One for each of the dashboard's charts, which then sorts nothing and reads no rows.
            models.Index(fields=["designation", "gauge", "days", "family", "shop"], name="life_by_marking"),
            models.Index(fields=["maker", "gauge", "days", "family", "shop"], name="life_by_maker"),
            models.Index(fields=["shop", "gauge", "days", "family"], name="life_by_shop"),
        ]

    def __str__(self) -> str:
        return f"{self.gauge_id} {self.days}"


class WearEvidence(models.Model):
    """What one life of a gauge teaches the others: a `Lesson` and its `Tally`. It follows from the records.

    Only whoever holds the gauge's lock writes it, so benches never wait for each other here.
    """

    gauge = models.ForeignKey(Gauge, models.PROTECT, related_name="+", db_index=False)
    life = models.PositiveSmallIntegerField()  # How many repairs came before it.
    designation = models.CharField(max_length=250)
    shop = models.CharField(max_length=100, blank=True)
    element = models.CharField(max_length=100, blank=True)
    day = models.DateField()
    low = models.FloatField()
    high = models.FloatField(null=True)
    variance = models.FloatField()
    gaugings_a_day = models.FloatField(null=True)

    wearing = models.FloatField(default=0)
    weight = models.FloatField(default=0)
    total = models.FloatField(default=0)
    squares = models.FloatField(default=0)
    pairs = models.FloatField(default=0)
    slowing = models.FloatField(default=0)
    stages = models.FloatField(default=0)
    scatter = models.FloatField(default=0)
    exposure = models.FloatField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["gauge", "life"], name="one_evidence_per_life")]
        indexes = [
            models.Index(fields=["day", "id"], name="evidence_by_day"),
            models.Index(
                fields=["designation", "shop", "element", "day", "id"], name="evidence_by_workplace"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.gauge_id} {self.life}"


class CatchingUp(models.Model):
    """Records from before the model of wear that it has yet to learn from: those of gauges past this id."""

    after = models.BigIntegerField(default=0)

    def __str__(self) -> str:
        return str(self.after)


class Rescheduling(models.Model):
    """Gauges whose due dates have yet to follow a change. A blank field matches every gauge.

    It is saved with the change and deleted after the work, so a crash in between loses nothing.
    """

    family = models.CharField(max_length=30, blank=True)
    designation = models.CharField(max_length=250, blank=True)
    location = models.CharField(max_length=100, blank=True)

    def __str__(self) -> str:
        return f"{self.family} {self.designation} {self.location}"
