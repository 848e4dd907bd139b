from datetime import date as Day
from datetime import datetime
from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from devices.web.models import Equipment
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.verdict import Verdict, verdict_choices
from gaugetrack.database.models import EXACT, PermanentModel
from gaugetrack.laboratory.models import DecisionRule, Letterhead
from gaugetrack.registry.models import Gauge, LimitSet, frozen_limits
from inspection.judging.budgets import FeatureBudget
from inspection.judging.checks import JudgedCheck
from inspection.judging.coverage import Coverage, coverage_of
from inspection.judging.judge import limits_in_force
from inspection.judging.measured import MeasuredFeature, measured_features
from inspection.judging.readings import JudgedReading
from inspection.judging.uncertainty import conformance_of
from inspection.ledger.certificate import Certificate, Source
from inspection.ledger.equipment import UsedEquipment
from inspection.ledger.holds import NEAR_A_LIMIT, Hold
from inspection.methods.method import Conditions
from standards.limits import Limits
from standards.titles import gauge_title

# The tables and their migrations belong to the app that writes them.
_APP = "records"
NEWEST_FIRST = ("-date", "-first_entered_at", "-id")


class Kind(models.TextChoices):
    PERIODIC = "periodic", _("Periodic")
    INCOMING = "incoming", _("Incoming")


class Inspection(PermanentModel):
    """A finished record. It holds copies of what it names, so later edits elsewhere do not reach it."""

    gauge = models.ForeignKey(Gauge, models.PROTECT, related_name="inspections", db_index=False)
    gauge_number = models.CharField(max_length=50)
    gauge_marking = models.CharField(max_length=300, blank=True)  # Only if it is not the designation.
    gauge_family = models.CharField(max_length=30, blank=True)
    gauge_shop = models.CharField(max_length=100, blank=True)
    gauge_maker = models.CharField(max_length=100, blank=True)
    was_due = models.DateField(null=True)  # The due date that this inspection answered.
    letterhead = models.ForeignKey(Letterhead, models.PROTECT, null=True, related_name="+", db_index=False)
    limit_set = models.ForeignKey(LimitSet, models.PROTECT, related_name="+", db_index=False)
    date = models.DateField(_("date"))
    kind = models.CharField(_("kind"), max_length=10, choices=Kind.choices)
    verdict = models.CharField(_("verdict"), max_length=20, choices=verdict_choices)
    wear_used = models.DecimalField(_("wear used"), max_digits=15, decimal_places=4, null=True)
    # One document rather than rows: it is written once, read whole, and keeps each digit as given.
    stored_readings = models.JSONField(default=list)
    # For each wearing feature, as "GO/size": its most worn value and that value's U. Trends need no more.
    stored_worst = models.JSONField(default=dict)
    stored_checks = models.JSONField(default=list)
    stored_conditions = models.JSONField(default=dict)
    stored_equipment = models.JSONField(default=list)
    stored_findings = models.JSONField(default=list)
    # An inspector's or a certificate's own word. Null rather than blank, so no upgrade copies this table.
    stated_verdict = models.CharField(max_length=20, null=True)  # noqa: DJ001
    stored_certificate = models.JSONField(null=True)
    decision_rule = models.CharField(_("decision rule"), max_length=10, choices=DecisionRule.choices)
    guard_factor = models.DecimalField(null=True, **EXACT)  # Only for a guard band other than one U.
    stored_budgets = models.JSONField(null=True)
    is_held = models.BooleanField(default=False)  # A pass that counts only once a manager accepts it.
    stored_holds = models.JSONField(null=True)  # Why. Release 0.1.0 knew one cause, and left this empty.
    is_imported = models.BooleanField(default=False, db_default=False)
    # A long history is imported in steps. Each but the final one notes here the day that it is to reach.
    continues_to = models.DateField(null=True)
    damage = models.CharField(_("visible damage"), max_length=500, blank=True)
    note = models.TextField(_("note"), blank=True)

    inspector = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+", db_index=False
    )
    inspector_name = models.CharField(_("inspector"), max_length=150)
    entered_at = models.DateTimeField(default=timezone.now)
    entered_on = models.DateField(null=True)  # Kept, since the time zone may be corrected. Empty from 0.1.0.
    # A replacement inherits this, so correcting the morning's record cannot outrank the afternoon's.
    first_entered_at = models.DateTimeField()
    replaces = models.OneToOneField("self", models.PROTECT, null=True, related_name="replacement")

    idempotency_key = models.CharField(max_length=64, blank=True)
    request_digest = models.CharField(max_length=32, blank=True)

    class Meta:
        app_label = _APP
        verbose_name = _("inspection")
        indexes = [
            models.Index(fields=["gauge", "date"], name="inspection_by_gauge"),
            models.Index(
                fields=["date", "first_entered_at", "id", "verdict", "kind"], name="inspection_by_date"
            ),
            models.Index(fields=["date", "gauge", "id", "gauge_family"], name="inspection_load"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=["idempotency_key"], condition=~models.Q(idempotency_key=""), name="one_record_per_key"
            )
        ]

    def __str__(self) -> str:
        return f"#{self.pk} {self.gauge_number}"

    def get_absolute_url(self) -> str:
        return reverse("inspection", args=[self.pk])

    @property
    def limits(self) -> Limits:
        return frozen_limits(self.limit_set_id)

    @property
    def title(self) -> str:
        return gauge_title(self.limits)

    @cached_property
    def readings(self) -> list[JudgedReading]:
        return [JudgedReading.from_stored(stored) for stored in self.stored_readings]

    @cached_property
    def measured_features(self) -> list[MeasuredFeature]:
        # Release 0.1.0 let no reading widen another's limits.
        in_force = limits_in_force(self.limits, self.readings) if self.entered_on else self.limits
        return measured_features(in_force, self.readings)

    @property
    def budgets(self) -> list[FeatureBudget]:
        return [FeatureBudget.from_stored(stored) for stored in self.stored_budgets or ()]

    def conformance_of(self, judged: JudgedReading) -> float | None:
        for measured in self.measured_features if judged.uncertainty else ():
            if judged.is_of(measured.element, measured.feature):
                return conformance_of(measured.feature, judged, incoming=self.kind == Kind.INCOMING)
        return None

    @property
    def checks(self) -> list[JudgedCheck]:
        return [JudgedCheck.from_stored(stored) for stored in self.stored_checks]

    @property
    def conditions(self) -> Conditions:
        return Conditions.from_stored(self.stored_conditions)

    @property
    def equipment(self) -> list[UsedEquipment]:
        return [UsedEquipment.from_stored(stored) for stored in self.stored_equipment]

    @property
    def findings(self) -> list[Phrase]:
        return [Phrase.from_stored(stored) for stored in self.stored_findings]

    @cached_property
    def coverage(self) -> Coverage:
        incoming, turned_down = self.kind == Kind.INCOMING, self.outcome != self.verdict
        return coverage_of(
            self.limits,
            self.readings,
            self.checks,
            incoming=incoming,
            turned_down=turned_down,
            certified=bool(self.stored_certificate),
        )

    @property
    def source(self) -> Source:
        if self.stored_certificate:
            return Source.CERTIFICATE
        return Source.STATED if self.stated_verdict else Source.MEASURED

    @property
    def certificate(self) -> Certificate | None:
        return Certificate.from_stored(self.stored_certificate) if self.stored_certificate else None

    @property
    def is_disputed(self) -> bool:
        """A certificate whose values, by this laboratory's limits, say the opposite of its verdict."""
        certificate = self.certificate
        if certificate is None or not self.readings:
            return False
        return certificate.verdict.passes != all(each.verdict.passes for each in self.readings)

    @property
    def holds(self) -> list[Hold]:
        if self.stored_holds is None:
            return [NEAR_A_LIMIT] if self.is_held else []
        return [Hold.from_stored(stored) for stored in self.stored_holds]

    def hold(self, holds: list[Hold]) -> None:
        """Before it is saved."""
        if holds:
            self.stored_holds = [hold.to_stored() for hold in (*self.holds, *holds)]
            self.is_held = True

    @property
    def day_of_entry(self) -> Day:
        return self.entered_on or timezone.localdate(self.entered_at)

    @property
    def awaits_decision(self) -> bool:
        return self.is_held and not hasattr(self, "decision")

    @property
    def outcome(self) -> Verdict:
        """The verdict, after a manager's decision if it needed one."""
        turned_down = self.is_held and hasattr(self, "decision") and not self.decision.accepted
        return Verdict.REJECTED if turned_down else Verdict(self.verdict)

    @property
    def passed(self) -> bool:
        return self.outcome.passes and not self.awaits_decision

    def follows(self, moment: datetime | None) -> bool:
        """By the clock, so never for a gauge's fitness. A back-dated record does not follow."""
        return moment is None or (self.date, self.first_entered_at) > (timezone.localdate(moment), moment)

    def mark_as_new(self) -> None:
        """Nobody can have voided it or decided on it yet, so the database need not be asked."""
        for name in ("void", "decision"):
            self._state.fields_cache[name] = None

    def mark_as_decided(self, decision: "Decision | None") -> None:
        """For a decision that was read with others, or is known to be missing."""
        self._state.fields_cache["decision"] = decision

    @property
    def is_void(self) -> bool:
        return hasattr(self, "void")


class Transfer(PermanentModel):
    """A record that was entered on the wrong gauge, and the one made of it on the right gauge."""

    original = models.OneToOneField(Inspection, models.PROTECT, primary_key=True, related_name="moved_to")
    record = models.OneToOneField(Inspection, models.PROTECT, related_name="moved_from")

    class Meta:
        app_label = _APP

    def __str__(self) -> str:
        return f"{self.original_id} → {self.record_id}"


class Reliance(PermanentModel):
    """Finds the records that an instrument or set stands behind, should it turn out to be wrong."""

    inspection = models.ForeignKey(Inspection, models.PROTECT, related_name="reliances", db_index=False)
    equipment = models.ForeignKey(Equipment, models.PROTECT, related_name="+", db_index=False)

    class Meta:
        app_label = _APP
        constraints = [models.UniqueConstraint(fields=["equipment", "inspection"], name="one_reliance")]

    def __str__(self) -> str:
        return f"{self.inspection_id} {self.equipment_id}"


class Statement(PermanentModel):
    """Something said about a record later. It is a row of its own, so the record never changes."""

    reason = models.CharField(_("reason"), max_length=500)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    user_name = models.CharField(max_length=150)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.reason


class Void(Statement):
    inspection = models.OneToOneField(Inspection, models.PROTECT, primary_key=True, related_name="void")

    class Meta:
        app_label = _APP


class Decision(Statement):
    inspection = models.OneToOneField(Inspection, models.PROTECT, primary_key=True, related_name="decision")
    accepted = models.BooleanField(_("accepted"))

    class Meta:
        app_label = _APP
