from decimal import Decimal

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from devices.items import Mode, Unit, advice_for
from devices.protocols import PROTOCOLS
from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from gaugetrack.web.models import EXACT

UNITS = [(Unit.MM.value, _("mm")), (Unit.INCH.value, _("inch")), (Unit.UM.value, _("µm"))]
MODES = [(Mode.MAX.value, _("Maximum")), (Mode.MIN.value, _("Minimum")), (Mode.RUN_OUT.value, _("Run-out"))]


class EquipmentKind(models.TextChoices):
    INSTRUMENT = "instrument", _("Instrument")
    WIRES = "wires", _("Wire set")
    BALLS = "balls", _("Ball stylus")
    BLOCKS = "blocks", _("Gauge blocks or master")


class Equipment(models.Model):
    """Something that a measurement relies on. It is valid through the day in `valid_until`."""

    name = models.CharField(_("Name"), max_length=100, unique=True)
    kind = models.CharField(
        _("Kind"), max_length=20, choices=EquipmentKind.choices, default=EquipmentKind.INSTRUMENT
    )
    certificate = models.CharField(_("Certificate"), max_length=100, blank=True)
    valid_until = models.DateField(_("Valid until"), null=True, blank=True)
    uncertainty_um = models.DecimalField(_("Uncertainty U, µm"), null=True, blank=True, **EXACT)
    stored_diameters = models.JSONField(_("Calibrated diameters, mm"), default=list, blank=True)
    is_active = models.BooleanField(_("In use"), default=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @property
    def diameters_mm(self) -> tuple[Decimal, ...]:
        return tuple(map(Decimal, self.stored_diameters))

    @property
    def is_expired(self) -> bool:
        return self.valid_until is not None and self.valid_until < timezone.localdate()


class Instrument(Equipment):
    protocol = models.CharField(_("Protocol"), max_length=40)
    port = models.CharField(_("Port"), max_length=200, blank=True)
    unit = models.CharField(_("Unit"), max_length=4, choices=UNITS, default=Unit.MM.value)
    baud_rate = models.PositiveIntegerField(_("Baud rate"), null=True, blank=True)
    channel = models.CharField(_("Channel"), max_length=4, blank=True)
    is_simulated = models.BooleanField(_("Simulated"), default=False)

    # Observed by whoever reads the port, not set by a user.
    connected = models.BooleanField(default=False)
    problem = models.JSONField(null=True, blank=True)

    def get_absolute_url(self) -> str:
        return reverse("instrument", args=[self.pk])

    @property
    def problem_text(self) -> str:
        return str(Phrase.from_stored(self.problem)) if self.problem else ""

    @property
    def protocol_label(self) -> str:
        return str(PROTOCOLS[self.protocol].label) if self.protocol in PROTOCOLS else self.protocol


class InboxReading(models.Model):
    """Something an instrument sent: a value or an error. Ids rise in order of arrival."""

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="readings", db_index=False)
    value_mm = models.DecimalField(null=True, blank=True, **EXACT)
    channel = models.CharField(max_length=4, blank=True)
    mode = models.CharField(max_length=10, choices=MODES, blank=True)
    error = models.CharField(max_length=20, blank=True)
    frame = models.TextField(blank=True)
    taken_at = models.DateTimeField(default=timezone.now)
    received_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["instrument", "id"], name="inbox_by_instrument")]
        constraints = [
            models.CheckConstraint(
                name="inbox_value_or_error",
                condition=models.Q(value_mm__isnull=False, error="")
                | (models.Q(value_mm__isnull=True) & ~models.Q(error="")),
            )
        ]

    def __str__(self) -> str:
        return self.frame or self.error

    @property
    def error_text(self) -> str:
        return str(advice_for(self.error)) if self.error else ""

    @property
    def shown_mm(self) -> Decimal | None:
        return None if self.value_mm is None else padded(self.value_mm)
