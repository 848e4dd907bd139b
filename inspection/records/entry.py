"""What somebody hands in to be recorded."""

import datetime
import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils import timezone

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.judging.checks import Check
from inspection.judging.readings import Reading
from inspection.ledger.certificate import Certificate
from inspection.ledger.models import Kind
from inspection.methods.method import UNSTATED, Conditions

MOST_READINGS = 500
# An earlier date is a mistyped year.
_EARLIEST_DATE = datetime.date(1970, 1, 1)


@dataclass(frozen=True, slots=True)
class Entry:
    """Damage described in `damage` rejects the gauge. Without a date, the record is today's.

    `verdict` is the inspector's own, for a gauge without limits. With a `certificate`, readings are optional.
    An import may also bring a verdict that `predates_limits`. Such a pass waits for a manager, unless it
    `is_superseded` by later results that come with it.
    """

    readings: Sequence[Reading] = ()
    date: datetime.date | None = None
    kind: str = Kind.PERIODIC
    damage: str = ""
    note: str = ""
    checks: Sequence[Check] = ()
    conditions: Conditions = UNSTATED
    verdict: str = field(default="", repr=False)
    certificate: Certificate | None = field(default=None, repr=False)
    predates_limits: bool = field(default=False, repr=False)
    is_superseded: bool = field(default=False, repr=False)

    def digest(self, *context: object) -> str:
        """Tells a retry from another request that reuses its idempotency key.

        What release 0.1.0 could not take counts only if given, so the digests that it stored still match.
        """
        newer = (
            *(check.gauge for check in self.checks),
            self.conditions.confirmed,
            self.verdict,
            self.certificate,
        )
        context += newer if any(newer) else ()
        return hashlib.blake2b(ascii((self, context)).encode(), digest_size=16).hexdigest()


def checked_date(day: datetime.date | None) -> datetime.date:
    today = timezone.localdate()
    if day is None:
        return today
    if day > today:
        message = Phrase("The date %(day)s is in the future: today is %(today)s.", day=day, today=today)
        raise Refusal(message, field="date", code="future_date")
    if day < _EARLIEST_DATE:
        raise Refusal(Phrase("The date %(day)s is too long ago. Check the year.", day=day), field="date")
    return day
