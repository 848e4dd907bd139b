"""Checking a register, row by row, against itself and the gauges already stored."""

from bisect import bisect
from collections.abc import Callable
from datetime import date
from functools import cache
from typing import Any

from django.utils import timezone

from gaugetrack.accounts.actors import COMMAND_LINE, Actor
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable
from gaugetrack.registry.choices import Policy, Status
from gaugetrack.registry.models import Gauge, frozen_limits
from gaugetrack.registry.services import checked_description
from inspection.exchange.files.dates import earliest_day
from inspection.exchange.files.sheets import Row
from inspection.exchange.files.table import Table
from inspection.exchange.importing.allowance import Allowance
from inspection.exchange.importing.checking import (
    PREVIEWED,
    CellRefusal,
    Checked,
    Progress,
    Span,
    Understood,
    in_column,
    shown,
)
from inspection.exchange.importing.fitness import STOPPED, Fitness, Said
from inspection.exchange.importing.gauge_saving import NewGauge, gauges_save
from inspection.exchange.importing.markings import Kind, kind_in
from inspection.exchange.importing.registered import COMPARED_FIELDS, contradicts_status, differences
from inspection.exchange.importing.wordings import heads_the_unfit, interval_in, interval_unit_in
from inspection.records.entry import checked_date
from inspection.schedule.services import HIGHEST_GAUGINGS_LIMIT
from standards.web.selectors import confirmed_values

CHECKING = Phrase("Checking the rows")
ROWS_PER_QUERY = 500

_NOT_OVERDUE = Phrase("By its dates the gauge is not overdue. They are left out, and it awaits inspection.")


class CheckedGauges(Checked):
    def __init__(
        self, table: Table, date_order: str, progress: Progress, actor: Actor = COMMAND_LINE
    ) -> None:
        super().__init__(table, date_order)
        self.settle_dates("inspected_on", "due_date")
        self._fitness = Fitness(table, notes_count_without="status")
        self._allowance = Allowance(actor)
        self._today = timezone.localdate()
        self._confirmations = confirmed_values()
        self._kind_in = cache(self._kind_or_refusal)
        self._stored_kind = cache(lambda digest: Kind.of(frozen_limits(digest)))
        self._gauges: list[NewGauge] = []
        self._seen: dict[str, tuple[int | str, NewGauge]] = {}
        self._previewed: set[tuple[str, Kind, str]] = set()
        self._titles = sorted((row.sheet, row.line, row.text) for row in table.skipped)
        for start in range(0, len(table.rows), ROWS_PER_QUERY):
            progress(CHECKING, start, len(table.rows))
            rows = table.rows[start : start + ROWS_PER_QUERY]
            keys = [comparable(table.cell(row, "number")) for row in rows]
            found = Gauge.objects.filter(number_key__in=keys).values("number_key", *COMPARED_FIELDS)
            stored = {each["number_key"]: dict(each) for each in found}
            for row, key in zip(rows, keys, strict=True):
                try:
                    self._take(row, key, stored.get(key))
                except Refusal as refusal:
                    self.problems.append(self.problem(row, refusal))
        self.new = len(self._gauges)
        self._seen.clear()

    def save(self, actor: Actor, progress: Progress, on_saved: Callable[[int], None]) -> None:
        # Whoever saves may have fewer rights than the check assumed.
        allowance = Allowance(actor)
        gauges_save(
            actor=actor,
            gauges=[allowance.granted(gauge)[0] for gauge in self._gauges],
            confirmations=self._confirmations,
            progress=progress,
            on_saved=on_saved,
        )

    def _take(self, row: Row, key: str, stored: dict[str, Any] | None) -> None:
        said = self._fitness.said([row])
        written = self._read(row, said)
        gauge, reasons = self._allowance.granted(written)
        notices = [Refusal(reason, field=self._column_of(name)) for name, reason in reasons.items()]
        overdue = next((each for each in said if each.is_overdue), None)
        if overdue and (self._allowance.due_date(gauge) or date.min) >= self._today:
            gauge = gauge._replace(
                status=Status.AWAITING.value, carried_inspected_on=None, carried_due_date=None
            )
            notices = [CellRefusal.of(overdue, _NOT_OVERDUE)]
        line, first = self._seen.setdefault(key, (row.place, gauge))
        if first._replace(marking=gauge.marking, number=gauge.number) != gauge:
            message = Phrase("Row %(line)s has the same number, with other details.", line=line)
            raise Refusal(message, field="number")
        if stored:
            self._require_agreement(written, gauge, said, stored)
        if stored or first is not gauge:
            self.unchanged += 1
        else:
            self._gauges.append(gauge)
            self.notices += [self.problem(row, notice) for notice in notices]
        if due := self._allowance.due_date(gauge):
            self.spans.append(Span(row, gauge.carried_inspected_on or date.min, due))
        elif gauge.status == Status.AWAITING:
            self.spans.append(Span(row, date.max, date.max))
        if len(self.preview) < PREVIEWED:
            self._preview(row, gauge)

    def _preview(self, row: Row, gauge: NewGauge) -> None:
        """A stopped gauge shows as such, so that a column taken the wrong way round is noticed."""
        stopped = f" · {Status(gauge.status).label}" if gauge.status in STOPPED else ""
        if (key := (gauge.marking, gauge.kind, stopped)) not in self._previewed:
            self._previewed.add(key)
            day = gauge.carried_due_date or gauge.carried_inspected_on
            taken_for = f"{gauge.kind}{stopped}"
            self.preview.append(Understood(row.place, gauge.number, gauge.marking, taken_for, day=day))

    def _column_of(self, term: str) -> str:
        return "interval_years" if term == "interval_months" and not self.table.has(term) else term

    def _require_agreement(
        self, written: NewGauge, granted: NewGauge, said: list[Said], stored: dict[str, Any]
    ) -> None:
        def message(held: object) -> Phrase:
            return Phrase(
                "Gauge %(number)s is already registered, with “%(held)s”. An import changes no gauge.",
                number=written.number,
                held=shown(held),
            )

        for each in said:
            if contradicts_status(each, written, stored, self._today):
                raise CellRefusal.of(each, message(Status(stored["status"]).label))
        if (kind := self._stored_kind(stored["limit_set_id"])) != written.kind:
            raise Refusal(message(kind), field="designation")
        for column, held in differences(written, granted, stored):
            raise Refusal(message(held), field=column)

    def _read(self, row: Row, said: list[Said]) -> NewGauge:
        self.require_shape(row)
        table, number = self.table, self.number(row)
        parts = tuple(table.cells(row, "designation"))
        found = self._kind_in(
            parts,
            self.optional(row, "pitch"),
            self.optional(row, "elements"),
            self.optional(row, "drawing_sizes"),
        )
        if isinstance(found, Refusal):
            raise Refusal(found.message, field=found.field)
        texts = {name: table.cell(row, name) for name in ("location", "maker", "note")}
        last, due = self._dates(row)
        status = self._status(row, said, is_dated=bool(last or due))
        return NewGauge(
            kind=found[1],
            marking=found[0],
            **checked_description(number=number, **texts),
            interval_months=self._interval(row),
            policy=self._policy(row),
            gaugings_limit=self._gaugings_limit(row),
            # A gauge that the file calls unfit has no dates to vouch for it.
            carried_inspected_on=last if status == Status.IN_STORE else None,
            carried_due_date=due if status == Status.IN_STORE else None,
            status=status.value,
        )

    def _kind_or_refusal(
        self, parts: tuple[str, ...], pitch: str, elements: str, sizes: str
    ) -> tuple[str, Kind] | Refusal:
        try:
            return kind_in(parts, elements, sizes, self._confirmations, pitch=pitch)
        except Refusal as refusal:
            return Refusal(refusal.message, field=refusal.field)

    def _dates(self, row: Row) -> tuple[date | None, date | None]:
        last, due = None, self.due_date(row)
        if text := self.optional(row, "inspected_on"):
            with in_column("inspected_on"):
                last = checked_date(earliest_day(text, self.date_order))
        if last and due and due < last:
            raise Refusal(Phrase("The next inspection comes before the last one."), field="due_date")
        return last, due

    def _status(self, row: Row, said: list[Said], *, is_dated: bool) -> Status:
        states = {each.state for each in said}
        for state in (*STOPPED, Status.AWAITING):
            if state in states:
                return state
        for each in said:
            if each.state is None and is_dated:
                raise CellRefusal.of(each, each.doubt)
        if is_dated and not said and (title := next(filter(heads_the_unfit, self._titles_over(row)), "")):
            message = Phrase("It stands under “%(title)s”. Give the gauge's status in a column.", title=title)
            raise Refusal(message)
        return Status.IN_STORE if is_dated else Status.AWAITING

    def _titles_over(self, row: Row) -> list[str]:
        """The name of its sheet, and the nearest title or section line above it."""
        at = bisect(self._titles, (row.sheet, row.line, ""))
        above = [text for sheet, _line, text in self._titles[max(at - 1, 0) : at] if sheet == row.sheet]
        return [row.sheet or self.table.sheet.name, *above]

    def _interval(self, row: Row) -> int | None:
        for name in ("interval_months", "interval_years"):
            if text := self.optional(row, name):
                headed = "years" if name == "interval_years" else interval_unit_in(self.table.heading(name))
                with in_column(name):
                    return interval_in(text, unit=self.optional(row, "interval_unit") or headed)
        return None

    def _policy(self, row: Row) -> str:
        policy = self.optional(row, "policy").lower()
        if policy and policy not in Policy.values:
            message = Phrase("There is no such policy. The policies are: %(names)s.")
            raise Refusal(message.filled(names=", ".join(Policy.values)), field="policy")
        return policy

    def _gaugings_limit(self, row: Row) -> int | None:
        if not (text := "".join(self.optional(row, "gaugings_limit").split())):
            return None
        if not (text.isdecimal() and len(text) < 12 and 1 <= int(text) <= HIGHEST_GAUGINGS_LIMIT):
            message = Phrase("The limit on gaugings must be from 1 to %(most)s.", most=HIGHEST_GAUGINGS_LIMIT)
            raise Refusal(message, field="gaugings_limit")
        return int(text)
