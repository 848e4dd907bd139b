"""The terms and the due date that an imported gauge may have. Only a manager eases them."""

from datetime import date

from django.utils import timezone

from gaugetrack.accounts.actors import Actor
from gaugetrack.accounts.roles import Right
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.choices import Policy
from inspection.exchange.importing.gauge_saving import NewGauge
from inspection.exchange.importing.terms import due_after, terms_lookup
from inspection.schedule.dates import month_end
from inspection.schedule.planning import Terms
from inspection.schedule.selectors import policy_of

_LONGER_INTERVAL = Phrase(
    "Only a manager may import an interval over %(months)s months, so the gauge gets the usual one."
)
_LAXER_TERM = Phrase(
    "Only a manager may import laxer terms than the usual, so the gauge gets the usual ones."
)
_DUE_TOO_LATE = Phrase("The date is more than an interval of %(months)s months away. It becomes %(day)s.")


class Allowance:
    def __init__(self, actor: Actor) -> None:
        self._may_ease = actor.may(Right.MANAGE)
        self._terms = terms_lookup()
        self._today = timezone.localdate()

    def granted(self, gauge: NewGauge) -> tuple[NewGauge, dict[str, Phrase]]:
        """The gauge as it is saved, and the reason for each column that was not taken as written."""
        reasons = {} if self._may_ease else self._eased(gauge)
        if reasons:
            gauge = gauge._replace(
                interval_months=None if "interval_months" in reasons else gauge.interval_months,
                policy="" if "policy" in reasons else gauge.policy,
                gaugings_limit=None if "gaugings_limit" in reasons else gauge.gaugings_limit,
            )
        if latest := self._in_place_of_due_date(gauge):
            reasons["due_date"] = _DUE_TOO_LATE.filled(months=self._own(gauge).months, day=latest)
            gauge = gauge._replace(carried_due_date=latest)
        return gauge, reasons

    def due_date(self, gauge: NewGauge) -> date | None:
        last = gauge.carried_inspected_on
        return gauge.carried_due_date or (last and due_after(last, self._own(gauge)))

    def _own(self, gauge: NewGauge) -> Terms:
        return self._terms(gauge.kind.family, gauge.interval_months, gauge.policy, gauge.gaugings_limit)

    def _eased(self, gauge: NewGauge) -> dict[str, Phrase]:
        usual, own = self._terms(gauge.kind.family, None, "", None), self._own(gauge)
        reasons = {}
        if own.months > usual.months:
            reasons["interval_months"] = _LONGER_INTERVAL.filled(months=usual.months)
        if policy_of(own) != policy_of(usual) and gauge.policy != Policy.CALENDAR:
            reasons["policy"] = _LAXER_TERM
        if usual.gaugings_limit and (own.gaugings_limit or 0) > usual.gaugings_limit:
            reasons["gaugings_limit"] = _LAXER_TERM
        return reasons

    def _in_place_of_due_date(self, gauge: NewGauge) -> date | None:
        """A manager's date stands too, unless the row's own interval contradicts it."""
        if gauge.carried_due_date is None:
            return None
        terms = self._own(gauge)
        last = None if terms.from_first_issue else gauge.carried_inspected_on
        if self._may_ease and not (last and gauge.interval_months):
            return None
        latest = due_after(last or self._today, terms)
        # Many registers round a due date to the month's end.
        return latest if gauge.carried_due_date > month_end(latest) else None
