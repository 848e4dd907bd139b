from decimal import Decimal

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from devices.web.models import Equipment
from gaugetrack.database.models import EXACT, PermanentModel
from gaugetrack.registry.models import Gauge


class StudyKind(models.TextChoices):
    ATTRIBUTE = "attribute", _("Attribute agreement")
    TYPE1 = "type1", _("Type 1 study")
    GRR = "grr", _("Crossed R&R")


class Terms(models.Model):
    """What is studied, and by which rules. It is a gauge for attribute agreement, else an instrument."""

    kind = models.CharField(max_length=10, choices=StudyKind.choices)
    gauge = models.ForeignKey(Gauge, models.PROTECT, null=True, related_name="+")
    equipment = models.ForeignKey(Equipment, models.PROTECT, null=True, related_name="+")
    reference_mm = models.DecimalField(null=True, **EXACT)
    tolerance_mm = models.DecimalField(null=True, **EXACT)
    spread = models.PositiveSmallIntegerField(default=6)
    alpha = models.DecimalField(max_digits=3, decimal_places=2, default=Decimal("0.05"))
    repeat_months = models.PositiveSmallIntegerField(null=True)
    note = models.CharField(max_length=500, blank=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    # Part -> whether it is good, for attribute agreement.
    references = models.JSONField(default=dict)

    class Meta:
        abstract = True

    @property
    def subject(self) -> str:
        return self.gauge.number if self.gauge else str(self.equipment)


class Plan(Terms):
    """A study being taken. It lives on the server, so a reload or a restart loses nothing."""

    order = models.JSONField()  # [part, appraiser, trial] for each trial, shuffled once.
    values = models.JSONField(default=list)  # As text, for the first so many of `order`.
    # Null while the instrument's readings are not meant for this study.
    listening_since = models.DateTimeField(null=True)
    last_reading_id = models.BigIntegerField(default=0)

    class Meta:
        verbose_name = _("study plan")

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.subject}"

    def get_absolute_url(self) -> str:
        return reverse("study-take", args=[self.pk])


class Study(Terms, PermanentModel):
    """Its figures and criteria are stored, so a later version cannot change a past conclusion."""

    finished_on = models.DateField(default=timezone.localdate)
    due_on = models.DateField(null=True)
    user_name = models.CharField(max_length=150)
    subject_name = models.CharField(max_length=200)
    file_name = models.CharField(max_length=200, blank=True)  # Empty if taken at the bench.
    trials = models.JSONField()  # [part, appraiser, trial, value as text]
    figures = models.JSONField()
    criteria = models.JSONField()  # [phrase, grade]
    grade = models.CharField(max_length=20)
    deviation_mm = models.FloatField(null=True)
    dof = models.PositiveIntegerField(null=True)

    class Meta:
        verbose_name = _("study")

    def __str__(self) -> str:
        return f"{self.get_kind_display()} № {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("study", args=[self.pk])


class StudyVoid(PermanentModel):
    study = models.OneToOneField(Study, models.PROTECT, related_name="void")
    reason = models.CharField(max_length=500)
    user_name = models.CharField(max_length=150)
    voided_on = models.DateField(default=timezone.localdate)

    def __str__(self) -> str:
        return self.reason
