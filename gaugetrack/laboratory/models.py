from decimal import Decimal

from django.core.exceptions import ValidationError
from django.core.validators import BaseValidator, MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from gaugetrack.common.risk import DEFAULT_RISK_PERCENT
from gaugetrack.database.models import EXACT, PermanentModel
from gaugetrack.database.prepared import Prepared

LONGEST_INTERVAL_MONTHS = 120
LETTERHEAD_FIELDS = ("name", "address", "accreditation", "method")


class DecisionRule(models.TextChoices):
    SIMPLE = "simple", _("Simple acceptance")
    GUARDED = "guarded", _("Guarded acceptance")


def _from_one_to(most: int) -> list[BaseValidator]:
    return [MinValueValidator(1), MaxValueValidator(most)]


def _between(least: Decimal | int, most: int) -> list[BaseValidator]:
    return [MinValueValidator(least), MaxValueValidator(most)]


class Letterhead(PermanentModel):
    """What the laboratory said of itself at one time. Records share a row rather than each holding a copy."""

    name = models.CharField(max_length=200, blank=True)
    address = models.CharField(max_length=300, blank=True)
    accreditation = models.CharField(max_length=300, blank=True)
    method = models.CharField(max_length=300, blank=True)

    def __str__(self) -> str:
        return self.name


class Laboratory(models.Model):
    """There is one row. Until somebody saves it, the defaults below apply."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1, editable=False)
    name = models.CharField(_("laboratory's name"), max_length=200, blank=True)
    address = models.CharField(_("address"), max_length=300, blank=True)
    accreditation = models.CharField(
        _("accreditation"),
        help_text=_("Printed word for word. Leave it empty if the laboratory has none."),
        max_length=300,
        blank=True,
    )
    method = models.CharField(
        _("inspection procedure"),
        help_text=_("The document that the laboratory works to. Protocols name none while this is empty."),
        max_length=300,
        blank=True,
    )
    letterhead = models.ForeignKey(
        Letterhead, models.PROTECT, null=True, editable=False, related_name="+", db_index=False
    )
    interval_months = models.PositiveSmallIntegerField(
        _("usual interval, months"),
        default=12,
        validators=_from_one_to(LONGEST_INTERVAL_MONTHS),
    )
    due_soon_days = models.PositiveSmallIntegerField(
        _("days of warning before a due date"), default=30, validators=[MaxValueValidator(365)]
    )
    near_limit_percent = models.PositiveSmallIntegerField(
        _("wear used at which to warn, %"), default=80, validators=_from_one_to(100)
    )
    follows_forecast = models.BooleanField(_("bring due dates forward when wear calls for it"), default=True)
    risk_percent = models.PositiveSmallIntegerField(
        _("risk at which a gauge falls due, %"),
        help_text=_("The chance that it is already worn out. A lower one means more inspections."),
        default=DEFAULT_RISK_PERCENT,
        validators=_from_one_to(50),
    )
    daily_capacity = models.PositiveSmallIntegerField(
        _("inspections that the laboratory can make in a day"),
        null=True,
        blank=True,
        validators=_from_one_to(10_000),
    )
    implausible_mm = models.DecimalField(
        _("implausible distance, mm"),
        help_text=_("A reading further than this from its zone has to be confirmed."),
        default=Decimal(1),
        validators=[MinValueValidator(Decimal("0.01"))],
        **EXACT,
    )
    decision_rule = models.CharField(
        _("decision rule"),
        help_text=_("Under guarded acceptance, a pass within U of a limit waits for a manager's decision."),
        max_length=10,
        choices=DecisionRule.choices,
        default=DecisionRule.SIMPLE,
    )
    assumed_uncertainty_um = models.DecimalField(
        _("assumed uncertainty U, µm"),
        help_text=_("For readings whose instrument is not named, or states none."),
        null=True,
        blank=True,
        validators=[MinValueValidator(Decimal("0.01"))],
        **EXACT,
    )
    guard_factor = models.DecimalField(
        _("guard band, in multiples of U"),
        default=Decimal(1),
        validators=_between(Decimal("0.1"), 5),
        **EXACT,
    )
    coarse_percent = models.PositiveSmallIntegerField(
        _("largest U of an instrument, % of the gauge's zone"),
        help_text=_("The bench warns of a coarser instrument. Leave it empty for no warning."),
        null=True,
        blank=True,
        validators=_from_one_to(100),
    )
    keeps_budgets = models.BooleanField(_("keep an uncertainty budget with each new record"), default=False)
    gauge_expansion = models.DecimalField(
        _("usual expansion of gauges, 10⁻⁶/K"),
        help_text=_("For a record that is not corrected to 20 °C."),
        null=True,
        blank=True,
        validators=_between(1, 30),
        **EXACT,
    )
    scale_expansion = models.DecimalField(
        _("usual expansion of scales and masters, 10⁻⁶/K"),
        null=True,
        blank=True,
        validators=_between(0, 30),
        **EXACT,
    )
    expansion_limit = models.DecimalField(
        _("each expansion is known to, ± 10⁻⁶/K"),
        null=True,
        blank=True,
        validators=_between(Decimal("0.001"), 10),
        **EXACT,
    )
    room_limit_k = models.DecimalField(
        _("the room stays at 20 °C to, ± K"),
        help_text=_("For a record without a temperature."),
        null=True,
        blank=True,
        validators=_between(Decimal("0.001"), 15),
        **EXACT,
    )
    thermometer_limit_k = models.DecimalField(
        _("a recorded temperature is right to, ± K"),
        null=True,
        blank=True,
        validators=_between(Decimal("0.001"), 15),
        **EXACT,
    )
    difference_limit_k = models.DecimalField(
        _("gauge and scale differ by at most, ± K"),
        null=True,
        blank=True,
        validators=_between(Decimal("0.001"), 15),
        **EXACT,
    )
    pitch_limit_um = models.DecimalField(
        _("a thread gauge's pitch is right to, ± µm"),
        help_text=_("If empty, the gauge's own tolerance counts."),
        null=True,
        blank=True,
        validators=_between(Decimal("0.001"), 100),
        **EXACT,
    )
    half_angle_limit_min = models.DecimalField(
        _("its flank angle is right to, ± minutes"),
        help_text=_("If empty, the gauge's own tolerance counts."),
        null=True,
        blank=True,
        validators=_between(Decimal("0.001"), 120),
        **EXACT,
    )
    budget_lines = models.JSONField(_("The laboratory's own lines"), default=list, blank=True)
    requires_full_incoming = models.BooleanField(
        _("require a full incoming inspection"),
        help_text=_("Also crest diameters, pitch, flank angle, key height, symmetry and run-out."),
        default=False,
    )
    go_sections = models.PositiveSmallIntegerField(
        _("sections of a GO end"), default=3, validators=_from_one_to(5)
    )
    other_sections = models.PositiveSmallIntegerField(
        _("sections of any other end"), default=1, validators=_from_one_to(5)
    )
    directions = models.PositiveSmallIntegerField(
        _("directions in a section"), default=2, validators=_from_one_to(4)
    )
    flat_points = models.PositiveSmallIntegerField(
        _("places on a snap or a flat face"), default=3, validators=_from_one_to(9)
    )

    class Meta:
        verbose_name = _("laboratory")
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_laboratory")]

    def __str__(self) -> str:
        return self.name or "GaugeTrack"

    @property
    def risk_level(self) -> float:
        return self.risk_percent / 100

    def clean(self) -> None:
        if self.decision_rule == DecisionRule.GUARDED and self.assumed_uncertainty_um is None:
            message = _("Guarded acceptance needs an uncertainty for every reading, so give one to assume.")
            raise ValidationError({"assumed_uncertainty_um": message})

    @classmethod
    def current(cls) -> "Laboratory":
        return _SAVED.first() or cls()


_SAVED = Prepared(Laboratory.objects.all())
