"""Saving new alerts, and telling whoever delivers them, inside the transaction that raises them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from django.dispatch import Signal

from inspection.alerts.bulk import alerts_insert
from inspection.alerts.models import Alert

alerts_raised = Signal()
_loading_history = ContextVar("loading_history", default=False)


@contextmanager
def loading_history() -> Iterator[None]:
    """For bulk loaders: nobody is told now, and the next digest tells of the alerts still open by then."""
    token = _loading_history.set(True)
    try:
        yield
    finally:
        _loading_history.reset(token)


def alerts_save_and_route(alerts: Sequence[Alert]) -> None:
    held_back = _loading_history.get()
    for alert in alerts:
        alert.awaits_mail, alert.awaits_webhooks = True, held_back
    alerts_insert(alerts)
    if not held_back:
        alerts_raised.send(Alert, alerts=alerts)
