"""Gauges that a file says are out. Each goes through the store's own service, which refuses an unfit one."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from django.utils import timezone

from gaugetrack.accounts.actors import Actor
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.database.turns import stint
from gaugetrack.directory.keys import name_key
from gaugetrack.directory.models import LONGEST_NAME
from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import Gauge, Loan
from inspection.exchange.files.sheets import Row
from inspection.exchange.importing.checking import Checked, Progress
from inspection.exchange.importing.fitness import UNCLEAR, Said
from inspection.exchange.importing.wordings import calls_unfit
from inspection.lifecycle.services import gauge_issue, objection_to_issue

_ISSUING = Phrase("Issuing the gauges that are out")
_UNFIT = Phrase("The gauge is not fit for use, so it is not issued. Get it back from its holder.")
_STORED = Phrase("The row puts the gauge in the store, so it is not issued.")
_ISSUED_HERE = Phrase("The gauge has been issued here before, so only the store changes its holder.")
_IN_STORE = re.compile(r"(?i)склад|кладов|хранени|stor(e|age)|stock")
_ISSUES_PER_TRANSACTION = 25


class Holders:
    def __init__(self, checked: Checked) -> None:
        self._checked, self._today = checked, timezone.localdate()
        self._names: dict[str, str] = {}  # By the key of the gauge's number.

    def named_in(self, row: Row) -> str:
        name = checked_text(self._checked.optional(row, "holder"), field="holder", limit=LONGEST_NAME)
        if calls_unfit(name):
            raise Refusal(UNCLEAR, field="holder")
        return name

    def add_new(self, row: Row, key: str, said: Sequence[Said], due: date | None) -> None:
        if name := self.named_in(row):
            self._add(row, key, name, self._objection_of_row(row, said, due or date.min))

    def add_stored(self, row: Row, gauge: Gauge, said: Sequence[Said]) -> None:
        """So an import that was cut short can be finished, but an old file cannot undo a return."""
        if not (name := self.named_in(row)) or name_key(name) == name_key(gauge.holder):
            return
        if Loan.objects.filter(gauge=gauge).exists():
            objection: Phrase | None = _ISSUED_HERE
        else:
            due = self._checked.due_date(row) or date.max
            objection = self._objection_of_row(row, said, due) or objection_to_issue(gauge)
        self._add(row, gauge.number_key, name, objection)

    def issue(self, actor: Actor, progress: Progress) -> None:
        """`issued` becomes the count of those that the store let out."""
        keys, self._checked.issued = list(self._names), 0
        for start in range(0, len(keys), _ISSUES_PER_TRANSACTION):
            progress(_ISSUING, start, len(keys))
            gauges = Gauge.objects.filter(number_key__in=keys[start : start + _ISSUES_PER_TRANSACTION])
            with stint():
                for gauge in gauges.order_by("pk"):
                    with suppress(Conflict):
                        gauge_issue(actor=actor, gauge=gauge, holder=self._names[gauge.number_key])
            self._checked.issued += gauges.exclude(holder="").count()

    def _objection_of_row(self, row: Row, said: Sequence[Said], due: date) -> Phrase | None:
        if due < self._today or any(each.state != Status.IN_STORE or each.is_overdue for each in said):
            return _UNFIT
        return _STORED if _IN_STORE.search(self._checked.table.cell(row, "status")) else None

    def _add(self, row: Row, key: str, name: str, objection: Phrase | None) -> None:
        if objection:
            self._checked.notices.append(self._checked.problem(row, Refusal(objection, field="holder")))
        else:
            self._names.setdefault(key, name)
            self._checked.issued = len(self._names)
