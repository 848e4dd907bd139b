from functools import cached_property

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from gaugetrack.common.phrases import Phrase
from gaugetrack.database.models import EXACT, PermanentModel
from standards.own_tables.checking import entries_of
from standards.own_tables.entries import Entry
from standards.preferences import System


class Confirmation(PermanentModel):
    """A manager's word on one unconfirmed figure. A key's rows form one chain; the last is in force."""

    key = models.CharField(max_length=200, db_index=True)
    symbol = models.CharField(_("figure"), max_length=100)
    unit = models.CharField(max_length=10)
    stored_origin = models.JSONField()
    designation = models.CharField(max_length=300)  # One marking whose limits use the figure.
    recalled = models.DecimalField(_("built-in value"), **EXACT)
    value = models.DecimalField(_("confirmed value"), **EXACT)
    source = models.CharField(_("checked against"), max_length=300)
    supersedes = models.OneToOneField("self", models.PROTECT, null=True, related_name="successor")
    reason = models.CharField(_("reason"), max_length=500, blank=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    user_name = models.CharField(max_length=150)
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["key"], condition=models.Q(supersedes=None), name="one_chain_per_figure"
            )
        ]

    def __str__(self) -> str:
        return f"{self.symbol} ({self.key})"

    @property
    def origin(self) -> Phrase:
        return Phrase.from_stored(self.stored_origin)

    @property
    def in_force(self) -> bool:
        return not hasattr(self, "successor")


class LimitsPreferences(models.Model):
    """The laboratory's choices where a marking is silent. One row, or none until they change."""

    system = models.CharField(
        _("a marking that names no standard means"),
        max_length=10,
        choices=[(System.GOST.value, _("GOST")), (System.ISO.value, _("ISO"))],
        default=System.GOST.value,
    )
    wear_allowance = models.DecimalField(_("wear allowance, mm"), null=True, blank=True, **EXACT)

    class Meta:
        verbose_name = _("choice of standards")

    def __str__(self) -> str:
        return gettext("Choice of standards")


class TableState(models.TextChoices):
    DRAFT = "draft", pgettext_lazy("table", "Draft")
    IN_FORCE = "in-force", pgettext_lazy("table", "In force")
    SUPERSEDED = "superseded", pgettext_lazy("table", "Superseded")
    WITHDRAWN = "withdrawn", pgettext_lazy("table", "Withdrawn")


class TableRevision(models.Model):
    """One revision of a laboratory's own table, which is known by its name. Only a draft's rows change."""

    name = models.CharField(_("name"), max_length=100)
    name_key = models.CharField(max_length=300)
    number = models.PositiveIntegerField(_("revision"))
    state = models.CharField(_("status"), max_length=20, choices=TableState.choices, default=TableState.DRAFT)
    rows = models.JSONField()  # `TableRow.cells` of each.
    canonical = models.JSONField()  # The designation of each marking that a built-in standard knows too.
    digest = models.CharField(_("checksum"), max_length=32)
    marking_count = models.PositiveIntegerField(_("markings"))
    entered_by = models.CharField(_("entered by"), max_length=150)
    entered_at = models.DateTimeField(default=timezone.now)
    approved_by = models.CharField(_("approved by"), max_length=150, blank=True)
    approved_at = models.DateTimeField(_("approved"), null=True)

    class Meta:
        verbose_name = _("table of limits")
        constraints = [
            models.UniqueConstraint(fields=["name_key", "number"], name="one_revision_per_number"),
            models.UniqueConstraint(
                fields=["name_key", "state"],
                condition=models.Q(state__in=["draft", "in-force"]),
                name="one_draft_and_one_in_force",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.name} ({self.number})"

    def get_absolute_url(self) -> str:
        return reverse("limit-table", args=[self.pk])

    @property
    def is_draft(self) -> bool:
        return self.state == TableState.DRAFT

    @property
    def is_in_force(self) -> bool:
        return self.state == TableState.IN_FORCE

    @cached_property
    def entries(self) -> list[Entry]:
        return entries_of(self.name, self.number, self.rows)
