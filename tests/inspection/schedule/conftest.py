from datetime import datetime

import pytest
from django.utils import timezone

from inspection.lifecycle.services import gauge_issue, gauge_return


@pytest.fixture
def at(time_machine, today):
    """Move the clock to a time in the laboratory."""

    def move(moment):
        time_machine.move_to(timezone.make_aware(datetime.fromisoformat(moment)).timestamp())

    return move


@pytest.fixture
def lend(at, manager):
    """Issue a gauge at one time and perhaps take it back at another, and reload it."""

    def loan(gauge, out, back=None, gaugings=None, shop=""):
        at(out)
        gauge_issue(actor=manager, gauge=gauge, holder="Turner", shop=shop)
        if back:
            at(back)
            gauge_return(actor=manager, gauge=gauge, gaugings=gaugings)
        gauge.refresh_from_db()

    return loan
