from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from gaugetrack.common.phrases import Phrase
from gaugetrack.database.models import EXACT, PermanentModel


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
