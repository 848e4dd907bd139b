import uuid
from dataclasses import asdict

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from devices.web.models import Equipment, Instrument
from gaugetrack.common.phrases import Phrase
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge, LimitSet, frozen_limits
from inspection.bench.cells import Cell
from inspection.judging.judge import Setting
from inspection.ledger.equipment import setting_for
from inspection.ledger.models import Inspection, Kind
from inspection.methods.method import Conditions, Method
from inspection.records.budget_sources import equipment_for_budgets, setting_with_budgets
from standards.limits import Limits


class Draft(models.Model):
    """An open inspection. It lives on the server, so a reload or a restart loses nothing."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    gauge = models.ForeignKey(Gauge, models.PROTECT, related_name="+")
    limit_set = models.ForeignKey(LimitSet, models.PROTECT, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    opened_at = models.DateTimeField(default=timezone.now)
    # Rises with every change, so that a page can tell a late answer from a new one.
    version = models.PositiveIntegerField(default=0)

    stored_cells = models.JSONField()
    cursor = models.PositiveSmallIntegerField(null=True, default=0)
    last_filled = models.PositiveSmallIntegerField(null=True)
    stored_methods = models.JSONField(default=dict)
    stored_conditions = models.JSONField(default=dict)
    stored_notice = models.JSONField(null=True)
    stored_lookback = models.JSONField(default=dict)

    date = models.DateField(null=True)
    kind = models.CharField(max_length=10, choices=Kind.choices, default=Kind.PERIODIC)
    verdict = models.CharField(max_length=20, blank=True)  # Stated, for a gauge without limits.
    damage = models.CharField(max_length=500, blank=True)
    note = models.TextField(blank=True)
    replaces = models.ForeignKey(Inspection, models.PROTECT, null=True, related_name="+")
    void_reason = models.CharField(max_length=500, blank=True)
    release_reason = models.CharField(max_length=500, blank=True)

    # One-to-one, so that a reading can land in one inspection only.
    instrument = models.OneToOneField(Instrument, models.PROTECT, null=True, related_name="+")
    listening_since = models.DateTimeField(default=timezone.now)
    last_reading_id = models.BigIntegerField(default=0)

    def __str__(self) -> str:
        return str(self.gauge)

    def get_absolute_url(self) -> str:
        return reverse("draft", args=[self.pk])

    @property
    def cells(self) -> list[Cell]:
        return [Cell(**stored) for stored in self.stored_cells]

    def put_cells(self, cells: list[Cell]) -> None:
        self.stored_cells = [asdict(cell) for cell in cells]

    @property
    def limits(self) -> Limits:
        return frozen_limits(self.limit_set_id)

    @property
    def methods(self) -> dict[str, Method]:
        return {key: Method.from_stored(stored) for key, stored in self.stored_methods.items()}

    def put_methods(self, methods: dict[str, Method]) -> None:
        self.stored_methods = {key: method.to_stored() for key, method in methods.items()}

    @property
    def conditions(self) -> Conditions:
        return Conditions.from_stored(self.stored_conditions)

    def setting(self, laboratory: Laboratory | None = None) -> Setting:
        used = {cell.instrument_id for cell in self.cells if cell.instrument_id}.union(
            *(method.equipment_ids for method in self.methods.values())
        )
        laboratory = laboratory or Laboratory.current()
        if laboratory.keeps_budgets:
            day = self.date or timezone.localdate()
            return setting_with_budgets(laboratory, self.conditions, equipment_for_budgets(used), day)
        return setting_for(laboratory, self.conditions, Equipment.objects.filter(pk__in=used))

    @property
    def notice(self) -> str:
        return str(Phrase.from_stored(self.stored_notice)) if self.stored_notice else ""

    @property
    def is_blank(self) -> bool:
        is_described = self.verdict or self.damage or self.note or self.replaces_id
        return not (is_described or any(cell.text for cell in self.cells))


class BenchHabits(models.Model):
    """What carries over from one gauge to the next."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="+")
    method_kinds = models.JSONField(default=dict)
    last_limits = models.CharField(max_length=32, blank=True)
    last_methods = models.JSONField(default=dict)
    stored_conditions = models.JSONField(default=dict)
    conditions_of = models.DateField(null=True)

    def __str__(self) -> str:
        return str(self.user)
