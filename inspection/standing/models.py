from django.db import models

from gaugetrack.registry.models import Gauge
from inspection.ledger.models import Inspection, Statement
from inspection.standing.history import Outcome


class Ruling(Statement):
    """A manager's word on a failure."""

    gauge = models.ForeignKey(Gauge, models.PROTECT, related_name="rulings")
    failure = models.ForeignKey(Inspection, models.PROTECT, related_name="rulings")
    outcome = models.CharField(max_length=10, choices=[(each.value, each.value) for each in Outcome])
    rests_on = models.ForeignKey(Inspection, models.PROTECT, null=True, related_name="+", db_index=False)
    made_after = models.BigIntegerField()


class Excuse(models.Model):
    """A gauge that was in use at the upgrade from release 0.1.0, though today's rule would have held it.

    It stays in use until a manager decides, or until its next record.
    """

    gauge = models.OneToOneField(Gauge, models.PROTECT, primary_key=True, related_name="excuse")
    last_record = models.BigIntegerField()
    # The migration marks every gauge that may be one; the rule then keeps those that are.
    is_examined = models.BooleanField(default=False)

    def __str__(self) -> str:
        return str(self.gauge)
