from collections.abc import Sequence
from typing import Any

from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import IN_SERVICE
from gaugetrack.registry.models import Gauge
from inspection.records.models import Inspection
from inspection.schedule.dates import add_months


def schedule_for(gauge: Gauge, records: Sequence[Inspection], laboratory: Laboratory) -> dict[str, Any]:
    """The gauge's scheduling fields, given the valid records since its last repair, newest first."""
    if not records or not records[0].passed or gauge.status not in IN_SERVICE:
        return {"due_date": None}
    return {"due_date": add_months(records[0].date, gauge.interval_months or laboratory.interval_months)}
