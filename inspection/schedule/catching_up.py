"""After an upgrade, learning from the records that came before the model of wear. It moves no due date."""

from gaugetrack.database.turns import stint
from gaugetrack.registry.models import Gauge
from inspection.schedule.knowledge import has_learned, learn
from inspection.schedule.models import CatchingUp
from inspection.schedule.usage import history_of, spells_since
from inspection.standing.cases import case_of

_GAUGES_PER_TRANSACTION = 25
# A large register takes several turns of the timetable, so that its other work is not held up.
_TRANSACTIONS_A_TURN = 80


def catch_up() -> None:
    """Two at once only repeat each other."""
    for work in CatchingUp.objects.all():
        rows = CatchingUp.objects.filter(pk=work.pk)
        for _ in range(_TRANSACTIONS_A_TURN):
            with stint():
                waiting = Gauge.objects.filter(pk__gt=work.after).order_by("pk")
                gauges = list(waiting.select_for_update(no_key=True)[:_GAUGES_PER_TRANSACTION])
                if not gauges:
                    rows.delete()
                    break
                for gauge in gauges:
                    _learn_from(gauge)
                work.after = gauges[-1].pk
                rows.update(after=work.after)


def _learn_from(gauge: Gauge) -> None:
    if has_learned(gauge) or not (gauge.verdict or gauge.repaired_at):
        return
    records, spells = case_of(gauge).life, spells_since(gauge, None)
    learn(gauge, records, history_of(gauge, records, spells) if records else None, spells)
