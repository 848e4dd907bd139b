"""Checking a register, row by row, against itself and the gauges already stored."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import nullcontext
from datetime import date
from functools import cache

from django.db import transaction
from django.utils import timezone

from gaugetrack.accounts.actors import COMMAND_LINE, Actor
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable
from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import DETAIL_FIELDS, Gauge, frozen_limits
from gaugetrack.registry.no_limits import NO_LIMITS_FAMILY
from gaugetrack.registry.own_fields.models import FieldKind, OwnField
from inspection.exchange.files.garbling import garbling_in
from inspection.exchange.files.sheets import Row
from inspection.exchange.files.table import Options, Table
from inspection.exchange.importing.allowance import Allowance
from inspection.exchange.importing.checking import (
    PREVIEWED,
    CellRefusal,
    Checked,
    Progress,
    Span,
    Understood,
    shown,
)
from inspection.exchange.importing.fitness import STOPPED, Fitness, Said
from inspection.exchange.importing.gauge_rows import GaugeRows, Marked
from inspection.exchange.importing.gauge_saving import NewGauge, gauges_save
from inspection.exchange.importing.holders import Holders
from inspection.exchange.importing.markings import Kind, remark_in
from inspection.exchange.importing.own_values import is_same_value
from inspection.exchange.importing.registered import contradicts_status, differences
from inspection.exchange.importing.update_saving import Update, is_saved_in_parts, updates_save
from inspection.exchange.importing.updates import Updates
from standards.web.selectors import laboratory_basis

CHECKING = Phrase("Checking the rows")
ROWS_PER_QUERY = 500

_NOT_OVERDUE = Phrase("By its dates the gauge is not overdue. They are left out, and it awaits inspection.")
_SAME_NUMBER = Phrase("Row %(line)s has the same number, with other details.")
_NO_FLAGS = Options()


class CheckedGauges(Checked):
    def __init__(
        self,
        table: Table,
        date_order: str,
        progress: Progress,
        actor: Actor = COMMAND_LINE,
        *,
        options: Options = _NO_FLAGS,
        own: Mapping[int, OwnField] | None = None,
    ) -> None:
        super().__init__(table, date_order, keeps_garbled=options.keep_garbled, own=own or {})
        self._check_own_columns()
        self._options = options
        self._fitness = Fitness(table, notes_count_without="status")
        self._allowance = Allowance(actor)
        self._today = timezone.localdate()
        self._basis = laboratory_basis()
        self._rows = GaugeRows(self, self.own, self._basis)
        self._updater = Updates(self._rows, actor, renames=options.without_limits)
        self._holders = Holders(self)
        self._stored_kind = cache(lambda digest: Kind.of(frozen_limits(digest)))
        self._gauges: list[NewGauge] = []
        self._updates: list[Update] = []
        self._seen: dict[str, tuple[int | str, NewGauge]] = {}
        self._updated: dict[str, Row] = {}
        self._asked: set[str] = set()
        self._previewed: set[tuple[str, Kind, str]] = set()
        for start in range(0, len(table.rows), ROWS_PER_QUERY):
            progress(CHECKING, start, len(table.rows))
            rows = table.rows[start : start + ROWS_PER_QUERY]
            keys = [comparable(table.cell(row, "number")) for row in rows]
            stored = Gauge.objects.without_bulk().in_bulk(keys, field_name="number_key")
            for row, key in zip(rows, keys, strict=True):
                try:
                    self._take(row, key, stored.get(key))
                except Refusal as refusal:
                    self.problems.append(self.problem(row, refusal))
        self.new, self.changed = len(self._gauges), len(self._updates)
        self._seen.clear()

    def save(self, actor: Actor, progress: Progress, on_saved: Callable[[int], None]) -> None:
        # Whoever saves may have fewer rights than the check assumed.
        allowance, own_fields = Allowance(actor), list(self.own.values())
        is_joint = self.new and self.changed and not is_saved_in_parts(self.changed)
        with transaction.atomic() if is_joint else nullcontext():
            if self._gauges:
                gauges_save(
                    actor=actor,
                    gauges=[allowance.granted(gauge)[0] for gauge in self._gauges],
                    own_fields=own_fields,
                    derived=self._rows.derived,
                    confirmations=self._basis,
                    progress=progress,
                    on_saved=on_saved,
                )
            updates_save(
                actor=actor,
                updates=self._updates,
                own_fields=own_fields,
                progress=progress,
                on_saved=lambda count: on_saved(self.new + count),
            )
        self._holders.issue(actor, progress)

    def _check_own_columns(self) -> None:
        dated = [at for at, field in self.own.items() if field.kind == FieldKind.DATE]
        self.settle_dates("inspected_on", "due_date", places=dated)
        for field in self.own.values():
            if field.pk is None and not self.keeps_garbled and (cause := garbling_in(field.name)):
                raise Refusal(Phrase("Heading “%(heading)s”: %(cause)s", heading=field.name, cause=cause))

    def _take(self, row: Row, key: str, stored: Gauge | None) -> None:
        self.require_shape(row)
        number = self.number(row)
        self.require_legible(row, [*vars(stored).values(), *stored.own_values.values()] if stored else ())
        said = self._fitness.said([row])
        self._holders.named_in(row)
        if stored and self._options.update:
            self._take_update(row, key, stored, said)
        elif "designation" in self.table.layout.required:
            self._take_gauge(row, key, number, stored, said)
        else:
            raise Refusal(Phrase("No gauge has this number. A new one needs a marking."), field="number")
        if stored:
            self._holders.add_stored(row, stored, said)

    def _take_update(self, row: Row, key: str, stored: Gauge, said: list[Said]) -> None:
        if (first := self._updated.setdefault(key, row)) is not row:
            places = {*self.own, *(at for at, name in enumerate(self.table.names) if name)}
            if any(row.cell(at) != first.cell(at) for at in places):
                raise Refusal(_SAME_NUMBER.filled(line=first.place), field="number")
        elif update := self._updater.update(row, stored, said):
            self._updates.append(update)
            return
        self.unchanged += 1

    def _take_gauge(self, row: Row, key: str, number: str, stored: Gauge | None, said: list[Said]) -> None:
        may_lack_limits = self._options.without_limits or bool(stored and not stored.has_limits)
        marked = self._rows.marked(row, may_lack_limits=may_lack_limits)
        written = self._rows.gauge(row, number, marked, said, stored.own_values if stored else {})
        gauge, reasons = self._allowance.granted(written)
        notices = [Refusal(reason, field=self._rows.column_of(name)) for name, reason in reasons.items()]
        overdue = next((each for each in said if each.is_overdue), None)
        if overdue and (self._allowance.due_date(gauge) or date.min) >= self._today:
            gauge = gauge._replace(
                status=Status.AWAITING.value,
                carried_inspected_on=None,
                carried_due_date=None,
                noted_inspected_on=gauge.carried_inspected_on or gauge.noted_inspected_on,
            )
            notices = [CellRefusal.of(overdue, _NOT_OVERDUE)]
        line, first = self._seen.setdefault(key, (row.place, gauge))
        if first is not gauge and first._replace(marking=gauge.marking, number=gauge.number) != gauge:
            raise Refusal(_SAME_NUMBER.filled(line=line), field="number")
        if stored:
            self._require_agreement(written, gauge, said, stored)
        if stored or first is not gauge:
            self.unchanged += 1
        else:
            self._require_open_fields(gauge)
            self._gauges.append(gauge)
            self.without_limits += gauge.kind.family == NO_LIMITS_FAMILY
            self._holders.add_new(row, key, said, self._allowance.due_date(gauge))
            notices += self._remarks(row, marked, written)
            self.notices += [self.problem(row, notice) for notice in notices]
        if due := self._allowance.due_date(gauge):
            self.spans.append(Span(row, gauge.carried_inspected_on or date.min, due))
        elif gauge.status == Status.AWAITING:
            self.spans.append(Span(row, date.max, date.max))
        self._preview(row, gauge)

    def _require_open_fields(self, gauge: NewGauge) -> None:
        for at, field in self.own.items():
            if field.is_retired and field.name in gauge.own_values:
                message = Phrase("The field “%(name)s” is no longer filled in.", name=field.name)
                raise CellRefusal(message, field="", at=at)

    def _remarks(self, row: Row, marked: Marked, written: NewGauge) -> Iterator[Refusal]:
        """What goes in otherwise than the row's author may expect."""
        if marked.cause and marked.cause.is_question and marked.marking not in self._asked:
            self._asked.add(marked.marking)
            message = Phrase("It goes in without limits, but may have them. %(question)s")
            yield Refusal(message.filled(question=marked.cause.message), field="designation")
        interval = self._rows.column_of("interval_months")
        if written.interval_months is None and self.table.cell(row, interval):
            yield Refusal(Phrase("This is no interval, so the gauge gets the usual one."), field=interval)
        if written.status != Status.IN_STORE and self.optional(row, "due_date") and not self.table.is_export:
            yield Refusal(Phrase("The gauge is not in use, so it has no due date."), field="due_date")
        for name in filter(self.table.has, DETAIL_FIELDS):
            try:
                self.require_intact(row, name)
            except Refusal as refusal:
                yield refusal

    def _preview(self, row: Row, gauge: NewGauge) -> None:
        """A stopped gauge shows as such, so that a column taken the wrong way round is noticed."""
        if len(self.preview) >= PREVIEWED:
            return
        stopped = f" · {Status(gauge.status).label}" if gauge.status in STOPPED else ""
        if (key := (gauge.marking, gauge.kind, stopped)) not in self._previewed:
            self._previewed.add(key)
            day = gauge.carried_due_date or gauge.carried_inspected_on
            is_derived = gauge.kind.codes and not gauge.kind.sizes
            taken_for = f"{_worded(gauge.kind)}{stopped}"
            remark = remark_in(gauge.marking) if is_derived else ""
            self.preview.append(
                Understood(row.place, gauge.number, gauge.marking, taken_for, "", day, remark)
            )

    def _require_agreement(
        self, written: NewGauge, granted: NewGauge, said: list[Said], stored: Gauge
    ) -> None:
        def message(held: object) -> Phrase:
            return Phrase(
                "Gauge %(number)s is already registered, with “%(held)s”. Only an update changes a gauge.",
                number=written.number,
                held=shown(held),
            )

        for each in said:
            if contradicts_status(each, written, vars(stored), self._today):
                raise CellRefusal(message(stored.status_label), field=each.name, at=each.at, code="update")
        if (kind := self._stored_kind(stored.limit_set_id)) != written.kind:
            raise Refusal(
                message(kind if kind.codes else kind.designation), field="designation", code="update"
            )
        for column, held in differences(written, granted, vars(stored)):
            raise Refusal(message(held), field=column, code="update")
        for at, field in self.own.items():
            value, held = written.own_values.get(field.name), stored.own_values.get(field.key, "")
            if value and not is_same_value(field, value, held):
                raise CellRefusal(message(held), field="", at=at, code="update")


def _worded(kind: Kind) -> str:
    return str(kind) if kind.codes else str(Phrase("Without limits"))
