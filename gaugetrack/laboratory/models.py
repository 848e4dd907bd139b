from decimal import Decimal

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from gaugetrack.web.models import EXACT

LONGEST_INTERVAL_MONTHS = 120


class Laboratory(models.Model):
    """There is one row. Until somebody saves it, the defaults below apply."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1, editable=False)
    name = models.CharField(_("laboratory's name"), max_length=200, blank=True)
    interval_months = models.PositiveSmallIntegerField(
        _("usual interval, months"),
        default=12,
        validators=[MinValueValidator(1), MaxValueValidator(LONGEST_INTERVAL_MONTHS)],
    )
    due_soon_days = models.PositiveSmallIntegerField(
        _("days of warning before a due date"), default=30, validators=[MaxValueValidator(365)]
    )
    implausible_mm = models.DecimalField(
        _("implausible distance, mm"),
        help_text=_("A reading further than this from its zone has to be confirmed."),
        default=Decimal(1),
        validators=[MinValueValidator(Decimal("0.01"))],
        **EXACT,
    )

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_laboratory")]

    def __str__(self) -> str:
        return self.name or "GaugeTrack"

    @classmethod
    def current(cls) -> "Laboratory":
        return next(iter(cls.objects.all()), None) or cls()
