import hashlib
import json
from datetime import date
from functools import lru_cache

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from gaugetrack.common.risk import RiskCurve
from gaugetrack.common.text import comparable, natural_order, searchable
from gaugetrack.common.verdict import verdict_choices
from gaugetrack.database.models import PermanentModel
from gaugetrack.registry.choices import (
    IN_SERVICE,
    Action,
    Advice,
    Policy,
    Status,
    VerdictSource,
    family_choices,
)
from gaugetrack.registry.indexes import INDEXES
from gaugetrack.registry.no_limits import NO_LIMITS_FAMILY
from gaugetrack.registry.own_fields.models import OwnField as OwnField
from gaugetrack.registry.search.traits import traits_of
from gaugetrack.registry.twins import former_key
from standards.limits import Limits
from standards.storage import limits_from_stored, limits_to_stored
from standards.titles import gauge_title

# What a gauge's card says besides its number, shop, maker and note.
DETAIL_FIELDS = ("serial_number", "drawing", "part", "storage_cell", "responsible")


class LimitSet(PermanentModel):
    """Limits frozen with their derivations, so that no later version changes a past verdict.

    The key is a hash of the content: gauges and records with the same limits share one row, and
    a row can be cached for ever.
    """

    digest = models.CharField(primary_key=True, max_length=32)
    content = models.JSONField()
    has_unconfirmed = models.BooleanField()
    traits = models.TextField(default="")  # What search needs of the content; see `search.traits`.

    class Meta:
        indexes = [models.Index(name="limits_by_traits", fields=["traits", "digest"])]

    def __str__(self) -> str:
        return str(self.content["designation"])

    @classmethod
    def of(cls, limits: Limits) -> "LimitSet":
        content = limits_to_stored(limits)
        digest = hashlib.blake2b(json.dumps(content, sort_keys=True).encode(), digest_size=16).hexdigest()
        return cls(
            digest=digest, content=content, has_unconfirmed=bool(limits.unconfirmed), traits=traits_of(limits)
        )


class FigureUse(models.Model):
    """An index of the limits that use a figure shipped as unconfirmed, whether or not it still is."""

    limit_set = models.ForeignKey(LimitSet, models.PROTECT, related_name="figure_uses", db_index=False)
    key = models.CharField(max_length=200, db_index=True)
    awaited = models.BooleanField()
    main = models.BooleanField()  # A main feature uses it, so no pass is possible while it is awaited.

    class Meta:
        constraints = [models.UniqueConstraint(fields=["limit_set", "key"], name="one_use_per_figure")]

    def __str__(self) -> str:
        return self.key


@lru_cache(maxsize=1000)
def frozen_limits(digest: str) -> Limits:
    return limits_from_stored(LimitSet.objects.get(digest=digest).content)


@lru_cache(maxsize=5000)
def _title_in(language: str, digest: str) -> str:
    return gauge_title(frozen_limits(digest))


class GaugeQuerySet(models.QuerySet["Gauge"]):
    def without_bulk(self) -> "GaugeQuerySet":
        """For lists, which show neither the grounds of a due date nor the text that is searched."""
        return self.defer("stored_schedule", "search_text")

    def to_reinspect(self) -> "GaugeQuerySet":
        """Those whose present verdict was reached before a corrected figure moved their limits."""
        # Asked gauge by gauge: as one list, SQLite would read every record of the plant to make it.
        judged_since = Gauge.objects.filter(
            models.Q(inspections__gt=models.F("limits_moved_after"))
            | models.Q(limits_moved_after=None, inspections__entered_at__gt=models.F("limits_moved_at")),
            pk=models.OuterRef("pk"),
            inspections__date=models.F("inspected_on"),
            inspections__void=None,
        )
        return self.filter(~models.Exists(judged_since), limits_moved_at__isnull=False).exclude(verdict="")


class Gauge(models.Model):
    """One physical item with an inventory number.

    Here and on moves and loans, a field named `..._after` holds the id of the gauge's last record by then.
    It tells what came first, which clocks cannot. It is empty where release 0.1.0 wrote the row.
    """

    number = models.CharField(_("number"), max_length=50)
    designation = models.CharField(_("designation"), max_length=250)
    marking = models.CharField(_("marking as typed"), max_length=300)
    former_marking = models.CharField(_("marking before it had limits"), max_length=300, blank=True)
    family = models.CharField(_("family"), max_length=30, choices=family_choices)
    limit_set = models.ForeignKey(LimitSet, models.PROTECT, related_name="gauges", verbose_name=_("limits"))
    location = models.CharField(_("shop"), max_length=100, blank=True)
    maker = models.CharField(_("maker"), max_length=100, blank=True)
    note = models.TextField(_("note"), max_length=2000, blank=True)
    serial_number = models.CharField(_("serial number"), max_length=100, blank=True)
    drawing = models.CharField(_("drawing"), max_length=200, blank=True)
    part = models.CharField(_("part"), max_length=200, blank=True)
    storage_cell = models.CharField(_("storage cell"), max_length=100, blank=True)
    responsible = models.CharField(_("person responsible"), max_length=100, blank=True)
    own_values = models.JSONField(_("own fields"), default=dict)  # Texts, by `OwnField.key`.
    interval_months = models.PositiveSmallIntegerField(_("interval, months"), null=True, blank=True)
    policy = models.CharField(_("due date policy"), max_length=20, choices=Policy.choices, blank=True)
    gaugings_limit = models.PositiveIntegerField(_("gaugings between inspections"), null=True, blank=True)
    registered_at = models.DateTimeField(_("registered"), default=timezone.now)
    limits_moved_at = models.DateTimeField(_("limits moved by a corrected figure"), null=True)
    limits_moved_after = models.BigIntegerField(_("last record before the limits moved"), null=True)
    # Dates from an earlier register, with no readings behind them. They stand until a record takes over.
    carried_inspected_on = models.DateField(_("last inspection, carried over"), null=True)
    carried_due_date = models.DateField(_("due date, carried over"), null=True)
    # Of a gauge that the earlier register had out of use. It is shown, and vouches for nothing.
    noted_inspected_on = models.DateField(_("last inspection before it went out of use"), null=True)

    # These follow from the records and the moves; only `inspection` writes them.
    status = models.CharField(_("status"), max_length=30, choices=Status.choices, default=Status.AWAITING)
    status_since = models.DateTimeField(_("status since"), default=timezone.now)
    holder = models.CharField(_("holder"), max_length=100, blank=True)
    # Only a record made after the first lets the gauge out again; none before the second counts at all.
    recalled_at = models.DateTimeField(_("recalled"), null=True)
    recalled_after = models.BigIntegerField(_("last record before the recall"), null=True)
    repaired_at = models.DateTimeField(_("repaired"), null=True)
    verdict = models.CharField(_("verdict"), max_length=20, choices=verdict_choices, blank=True)
    verdict_source = models.CharField(
        _("source of the verdict"), max_length=20, choices=VerdictSource.choices, blank=True
    )
    inspected_on = models.DateField(_("last inspected"), null=True)
    due_date = models.DateField(_("due date"), null=True)
    wear_used = models.DecimalField(_("wear used"), max_digits=15, decimal_places=4, null=True)
    forecast_date = models.DateField(_("forecast to wear out"), null=True)
    gaugings_left = models.IntegerField(_("gaugings left"), null=True)
    stored_schedule = models.JSONField(_("grounds of the due date"), default=dict)
    risk_curve = models.JSONField(_("risk"), null=True)
    advice = models.CharField(_("advice"), max_length=20, choices=Advice.choices, blank=True)
    # A manager's orders, which lapse with the next inspection.
    kept_by = models.CharField(_("kept in use by"), max_length=150, blank=True)
    kept_reason = models.CharField(_("reason for keeping it"), max_length=500, blank=True)
    levelled_date = models.DateField(_("brought forward to level the load"), null=True)

    number_key = models.CharField(max_length=150, unique=True, editable=False)
    number_order = models.CharField(max_length=300, editable=False)
    search_text = models.TextField(editable=False)

    objects = GaugeQuerySet.as_manager()

    class Meta:
        verbose_name = _("gauge")
        indexes = list(INDEXES)

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("gauge", args=[self.pk])

    @property
    def status_label(self) -> str:
        """For lists: `get_status_display` translates every status to find one."""
        return str(Status(self.status).label)

    @property
    def limits(self) -> Limits:
        return frozen_limits(self.limit_set_id)

    @property
    def has_limits(self) -> bool:
        return self.family != NO_LIMITS_FAMILY

    @property
    def title(self) -> str:
        """What the thing is, in the reader's language: `Кольцо резьбовое M10-6g ПР`."""
        return _title_in(get_language(), self.limit_set_id)

    @property
    def curve(self) -> RiskCurve | None:
        return RiskCurve.from_stored(self.risk_curve)

    @property
    def risk(self) -> float | None:
        """The chance that it is beyond its limit today. None without a pass, or with no evidence at all."""
        return self.risk_on(timezone.localdate()) if self.risk_curve else None

    def risk_on(self, day: date) -> float | None:
        curve = self.curve
        return None if curve is None else round(curve.on(day), 4)

    @property
    def is_twin(self) -> bool:
        """Whether its number looks like that of another gauge; see `twins`."""
        return self.pk is not None and self.number_key == former_key(self.number) != comparable(self.number)

    @property
    def is_in_service(self) -> bool:
        return self.status in IN_SERVICE

    @property
    def has_carried_dates(self) -> bool:
        """A repair ends the life that they spoke of."""
        return self.repaired_at is None and bool(self.carried_inspected_on or self.carried_due_date)

    @property
    def is_carried_over(self) -> bool:
        """Whether the due date now in force rests on the carried dates."""
        if not self.has_carried_dates or self.due_date is None:
            return False
        last = self.carried_inspected_on
        return not self.verdict or bool(last and self.inspected_on and self.inspected_on < last)

    @property
    def needs_reinspection(self) -> bool:
        return self.limits_moved_at is not None and Gauge.objects.filter(pk=self.pk).to_reinspect().exists()

    def refresh_keys(self) -> list[str]:
        """Recompute the columns that serve look-up, sorting and search; returns their names."""
        if not self.is_twin:
            self.number_key = comparable(self.number)
        self.number_order = natural_order(self.number)
        described = (self.number, self.designation, self.marking, self.location, self.maker, self.note)
        details = (*(getattr(self, name) for name in DETAIL_FIELDS), *self.own_values.values())
        self.search_text = searchable(" ".join((*described, *details, self.former_marking)))
        return ["number_key", "number_order", "search_text"]


class ColumnChoice(models.Model):
    """The columns that one user wants in the register."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="+")
    names = models.JSONField()

    def __str__(self) -> str:
        return ", ".join(self.names)


class Move(PermanentModel):
    """One change of a gauge's status: who, when and why."""

    gauge = models.ForeignKey(Gauge, models.PROTECT, related_name="moves")
    action = models.CharField(max_length=20, choices=Action.choices)
    source = models.CharField(max_length=30, choices=Status.choices)
    target = models.CharField(max_length=30, choices=Status.choices)
    at = models.DateTimeField()
    made_after = models.BigIntegerField(null=True)  # Only of a move by hand.
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    user_name = models.CharField(max_length=150)
    reason = models.CharField(max_length=500, blank=True)

    def __str__(self) -> str:
        return f"{self.gauge} {self.action}"


class Loan(models.Model):
    """A spell in a shop, from issue to return."""

    gauge = models.ForeignKey(Gauge, models.PROTECT, related_name="loans")
    shop = models.CharField(max_length=100, blank=True)
    holder = models.CharField(max_length=100)
    job = models.CharField(max_length=100, blank=True)
    issued_at = models.DateTimeField(default=timezone.now)
    issued_after = models.BigIntegerField(null=True)
    issued_by = models.CharField(max_length=150)
    returned_at = models.DateTimeField(null=True)
    returned_after = models.BigIntegerField(null=True)
    returned_by = models.CharField(max_length=150, blank=True)
    gaugings = models.PositiveIntegerField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["gauge"], condition=models.Q(returned_at=None), name="one_open_loan"
            )
        ]

    def __str__(self) -> str:
        return f"{self.gauge} {self.holder}"
