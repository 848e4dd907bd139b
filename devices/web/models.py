from datetime import timedelta
from decimal import Decimal

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from devices.items import Mode, Unit, advice_for
from devices.protocols import PROTOCOLS
from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.models import EXACT

UNITS = [(Unit.MM.value, _("mm")), (Unit.INCH.value, _("inch")), (Unit.UM.value, _("µm"))]

# A station reports every two seconds, so this allows for two missed reports.
STATION_SILENCE = timedelta(seconds=6)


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
    uncertainty_um_per_m = models.DecimalField(_("Plus, µm per metre"), null=True, blank=True, **EXACT)
    resolution_um = models.DecimalField(_("Resolution, µm"), null=True, blank=True, **EXACT)
    stored_diameters = models.JSONField(_("Calibrated diameters, mm"), default=list, blank=True)
    is_active = models.BooleanField(_("In use"), default=True)

    class Meta:
        verbose_name = _("equipment")
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @property
    def diameters_mm(self) -> tuple[Decimal, ...]:
        return tuple(map(Decimal, self.stored_diameters))

    @property
    def is_expired(self) -> bool:
        return self.valid_until is not None and self.valid_until < timezone.localdate()


class Station(models.Model):
    """A bench PC that runs `gaugetrack station`."""

    name = models.CharField(_("Name"), max_length=100, unique=True)
    token_digest = models.CharField(max_length=64, blank=True, db_index=True)  # Empty once revoked.

    # Reported by the station, not set by a user.
    last_seen_at = models.DateTimeField(null=True, blank=True)
    ports = models.JSONField(default=list, blank=True)
    refused_count = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("station", args=[self.pk])

    @property
    def has_token(self) -> bool:
        return bool(self.token_digest)

    @property
    def is_online(self) -> bool:
        seen = self.last_seen_at
        return self.has_token and seen is not None and timezone.now() - seen < STATION_SILENCE


class Instrument(Equipment):
    protocol = models.CharField(_("Protocol"), max_length=40, blank=True)
    # Without a station, the instrument is plugged into the server's own computer.
    station = models.ForeignKey(
        Station, models.PROTECT, verbose_name=_("Station"), null=True, blank=True, related_name="instruments"
    )
    port = models.CharField(_("Port"), max_length=200, blank=True)
    unit = models.CharField(_("Unit"), max_length=4, choices=UNITS, default=Unit.MM.value)
    baud_rate = models.PositiveIntegerField(_("Baud rate"), null=True, blank=True)
    line = models.CharField(_("Character format"), max_length=40, blank=True)
    cable = models.CharField(_("Cable"), max_length=20, blank=True)
    channel = models.CharField(_("Channel"), max_length=20, blank=True)
    description = models.JSONField(_("Description of the frames"), default=dict, blank=True)
    is_simulated = models.BooleanField(_("Simulated"), default=False)

    # Observed by whoever reads the port, not set by a user.
    connected = models.BooleanField(default=False)
    problem = models.JSONField(null=True, blank=True)
    requested_at = models.DateTimeField(null=True, blank=True)
    # Learned from its frames. Null until the inbox has been searched for earlier ones.
    resolutions = models.JSONField(_("Resolution"), null=True, blank=True)

    def get_absolute_url(self) -> str:
        return reverse("instrument", args=[self.pk])

    @property
    def has_cable(self) -> bool:
        """False if its readings are typed, by a person or by a cable that imitates a keyboard."""
        return bool(self.protocol)

    @property
    def is_connected(self) -> bool:
        return self.is_active and self.has_cable and self.connected and not self._station_is_silent

    @property
    def problem_text(self) -> str:
        if not (self.is_active and self.has_cable):
            return ""
        if self._station_is_silent:
            return gettext(
                "The station “%(name)s” is silent. Check its network, and that “gaugetrack station” runs."
            ) % {"name": self.station}
        return str(Phrase.from_stored(self.problem)) if self.problem else ""

    @property
    def protocol_label(self) -> str:
        if not self.has_cable:
            return gettext("No cable, or a keyboard cable")
        return str(PROTOCOLS[self.protocol].label) if self.protocol in PROTOCOLS else self.protocol

    @property
    def _station_is_silent(self) -> bool:
        return self.station is not None and not self.station.is_online


class SpoolMark(models.Model):
    """How far the readings of one run of a station have been taken in. Anything up to it is a repeat."""

    run = models.UUIDField(primary_key=True)
    sequence = models.PositiveBigIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.run} {self.sequence}"


class InboxReading(models.Model):
    """Something an instrument sent: a value or an error. Ids rise in order of arrival."""

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="readings", db_index=False)
    value_mm = models.DecimalField(null=True, blank=True, **EXACT)
    channel = models.CharField(max_length=20, blank=True)
    mode = models.CharField(max_length=20, blank=True)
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
    def mode_text(self) -> str:
        return str(Mode(self.mode).label) if self.mode else ""

    @property
    def shown_mm(self) -> Decimal | None:
        return None if self.value_mm is None else padded(self.value_mm)
