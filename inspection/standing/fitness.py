"""Whether a gauge may be used. The store, the label and the choice of a check plug all ask here."""

from datetime import date

from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import Gauge
from inspection.standing.cases import case_of

IN_USE = (Status.IN_STORE, Status.ISSUED)


def objection_to_use(gauge: Gauge, today: date) -> Phrase | None:
    """A clause, to follow a colon."""
    if away := gauge.dispatches.filter(returned_on=None).values_list("batch__laboratory", flat=True):
        return Phrase("it is not back from %(laboratory)s", laboratory=away[0])
    if not gauge.verdict and gauge.status == Status.AWAITING:
        return Phrase("it has not been inspected")
    if gauge.status not in IN_USE:
        return Phrase("its status is “%(status)s”", status=gauge.get_status_display())
    if gauge.gaugings_left is not None and gauge.gaugings_left <= 0:
        return Phrase("it has made all the gaugings allowed between inspections")
    if gauge.due_date is not None and gauge.due_date < today:
        return Phrase("its inspection was due on %(day)s", day=gauge.due_date)
    if gauge.needs_reinspection:
        return Phrase("its limits were corrected after its last inspection")
    # The status is only a copy of this, made for lists.
    if case_of(gauge).standing.is_barred:
        return Phrase("its records do not vouch for it")
    return None
