"""How a row of an update bears on a stored gauge's fitness. It may stop one, and never lets one out."""

from datetime import date

from django.utils import timezone

from gaugetrack.accounts.actors import Actor
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.choices import Action, Status
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.moves import moves_open_to
from inspection.exchange.files.sheets import Row
from inspection.exchange.importing.checking import CellRefusal
from inspection.exchange.importing.fitness import STOPPED, Said
from inspection.exchange.importing.gauge_rows import GaugeRows
from inspection.exchange.importing.terms import due_after, terms_lookup
from inspection.exchange.importing.update_saving import Update
from inspection.standing.fitness import IN_USE

NEVER_LATER = Phrase("An update never puts a due date off.")

_NEVER_LIFTED = Phrase("An update never puts a gauge into use. Its status stays: %(status)s.")
_MOVES = {
    Status.WRITTEN_OFF: Action.WRITE_OFF,
    Status.LOST: Action.LOSE,
    Status.IN_REPAIR: Action.REPAIR,
    Status.BLOCKED: Action.BLOCK,
    Status.AWAITING: Action.TO_LABORATORY,
}


class Stopping:
    def __init__(self, rows: GaugeRows, actor: Actor) -> None:
        self._rows, self._table, self._actor = rows, rows.table, actor
        self._terms, self._today = terms_lookup(), timezone.localdate()

    def add_to(
        self, update: Update, row: Row, gauge: Gauge, said: list[Said], notices: list[Refusal]
    ) -> None:
        # A note that is stored already says nothing new.
        said = [each for each in said if each.name != "note" or "note" in update.texts]
        is_in_use = gauge.status in IN_USE
        status = self._rows.status(row, said, is_dated=is_in_use)
        last, due = self._rows.last_date(row), self._rows.checked.due_date(row)
        is_stale = self._is_stale(gauge, last, due)
        stop = next((each for each in said if each.state == status != Status.IN_STORE), None)
        if stop and (status in STOPPED or (is_in_use and not is_stale)):
            self._stop(update, row, gauge, stop, notices)
        if not is_in_use:
            notices += self._not_lifted(gauge, said, due if stop is None else None)
        elif is_stale:
            message = Phrase("The gauge has been inspected since, so the row's dates are not taken.")
            notices.append(Refusal(message, field="inspected_on" if last else "due_date"))
        elif not update.move:
            self._bring_forward(update, gauge, last, due, notices)
            overdue = next((each for each in said if each.is_overdue), None)
            if overdue and min(due or date.max, gauge.due_date or date.max) >= self._today:
                update.move, update.words = Action.BLOCK, self._words(row, overdue)

    def _is_stale(self, gauge: Gauge, last: date | None, due: date | None) -> bool:
        """Whether the row was written before the gauge's latest record."""
        if not gauge.verdict or gauge.is_carried_over or gauge.inspected_on is None:
            return False
        if last:
            return last < gauge.inspected_on
        if due:
            return due != gauge.due_date and (due < gauge.inspected_on or due == gauge.carried_due_date)
        return self._table.is_export and self._table.has("inspected_on")

    def _stop(self, update: Update, row: Row, gauge: Gauge, stop: Said, notices: list[Refusal]) -> None:
        has_failed = bool(gauge.verdict) and not Verdict(gauge.verdict).passes
        is_stopped = gauge.status in STOPPED or has_failed
        if stop.state is None or stop.state == gauge.status or (stop.state == Status.BLOCKED and is_stopped):
            return
        update.words, open_moves = self._words(row, stop), moves_open_to(self._actor, gauge)
        if _MOVES[stop.state] in open_moves:
            update.move = _MOVES[stop.state]
            return
        if gauge.status in IN_USE:
            update.move = Action.BLOCK
            message = Phrase("You cannot make this move while the gauge is “%(status)s”, so it is blocked.")
        else:
            message = Phrase("You cannot make this move while the gauge is “%(status)s”, so it stays so.")
        notices.append(CellRefusal.of(stop, message.filled(status=gauge.status_label)))

    def _not_lifted(self, gauge: Gauge, said: list[Said], due: date | None) -> list[Refusal]:
        message = _NEVER_LIFTED.filled(status=gauge.status_label)
        # A recalled gauge still shows the verdict of its last pass.
        telling = [each for each in said if each.name == "status"] or said
        if telling and all(each.state == Status.IN_STORE for each in telling):
            return [CellRefusal.of(telling[0], message)]
        return [Refusal(message, field="due_date")] if due and due != gauge.due_date else []

    def _bring_forward(
        self, update: Update, gauge: Gauge, last: date | None, due: date | None, notices: list[Refusal]
    ) -> None:
        if last and last not in (gauge.inspected_on, gauge.carried_inspected_on):
            message = Phrase("An update records no inspection. Import its readings or its verdict.")
            notices.append(Refusal(message, field="inspected_on"))
            if due is None and last < (gauge.inspected_on or date.max):
                terms = self._terms(gauge.family, gauge.interval_months, gauge.policy, gauge.gaugings_limit)
                due = min(due_after(self._rows.checked_last(last), terms), gauge.due_date or date.max)
        if due is None or due == gauge.due_date:
            return
        # New terms or a new family may move the date that this one is compared with.
        if due < (gauge.due_date or date.max) or update.terms or update.marking:
            update.due_date = due
        else:
            notices.append(Refusal(NEVER_LATER, field="due_date"))

    def _words(self, row: Row, said: Said) -> str:
        return tidy(f"{self._table.headings[said.at]} — {row.cell(said.at)}")
