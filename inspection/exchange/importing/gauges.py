"""Checking a register, row by row, against itself and the gauges already stored."""

from bisect import bisect
from collections.abc import Callable, Iterator
from datetime import date
from functools import cache
from typing import Any

from gaugetrack.accounts.actors import Actor
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import comparable
from gaugetrack.registry.choices import Policy, Status
from gaugetrack.registry.models import Gauge, frozen_limits
from gaugetrack.registry.services import checked_description
from inspection.exchange.files.sheets import Row
from inspection.exchange.files.table import Table
from inspection.exchange.importing.checking import PREVIEWED, Checked, Progress, Understood, in_column, shown
from inspection.exchange.importing.gauge_saving import NewGauge, gauges_save
from inspection.exchange.importing.markings import Kind, kind_in
from inspection.exchange.importing.wordings import (
    calls_unfit,
    heads_the_unfit,
    interval_in,
    interval_unit_in,
    state_in,
)
from inspection.records.entry import checked_date
from inspection.schedule.services import HIGHEST_GAUGINGS_LIMIT
from standards.web.selectors import confirmed_values

CHECKING = Phrase("Checking the rows")
UNCLEAR = Phrase("It is not clear whether the gauge is fit. Reword this, or leave the column out.")
ROWS_PER_QUERY = 500

_COMPARED = ("location", "maker", "note", "interval_months", "policy", "gaugings_limit")
_STANDING = (
    "limit_set_id",
    "verdict",
    "inspected_on",
    "due_date",
    "carried_inspected_on",
    "carried_due_date",
)


class CheckedGauges(Checked):
    def __init__(self, table: Table, date_order: str, progress: Progress) -> None:
        super().__init__(table, date_order)
        self.settle_dates("inspected_on", "due_date")
        self._confirmations = confirmed_values()
        self._kind_in = cache(self._kind_or_refusal)
        self._stored_kind = cache(lambda digest: Kind.of(frozen_limits(digest)))
        self._gauges: list[NewGauge] = []
        self._seen: dict[str, tuple[int | str, NewGauge]] = {}
        self._previewed: set[tuple[str, Kind]] = set()
        self._titles = sorted((row.sheet, row.line, row.text) for row in table.skipped)
        for start in range(0, len(table.rows), ROWS_PER_QUERY):
            progress(CHECKING, start, len(table.rows))
            rows = table.rows[start : start + ROWS_PER_QUERY]
            keys = [comparable(table.cell(row, "number")) for row in rows]
            found = Gauge.objects.filter(number_key__in=keys).values("number_key", *_COMPARED, *_STANDING)
            stored = {each["number_key"]: dict(each) for each in found}
            for row, key in zip(rows, keys, strict=True):
                try:
                    self._take(row, key, stored.get(key))
                except Refusal as refusal:
                    self.problems.append(self.problem(row, refusal))
        self.new = len(self._gauges)
        self._seen.clear()

    def save(self, actor: Actor, progress: Progress, on_saved: Callable[[int], None]) -> None:
        gauges_save(
            actor=actor,
            gauges=self._gauges,
            confirmations=self._confirmations,
            progress=progress,
            on_saved=on_saved,
        )

    def _take(self, row: Row, key: str, stored: dict[str, Any] | None) -> None:
        gauge = self._read(row)
        line, first = self._seen.setdefault(key, (row.place, gauge))
        if first._replace(marking=gauge.marking, number=gauge.number) != gauge:
            message = Phrase("Row %(line)s has the same number, with other details.", line=line)
            raise Refusal(message, field="number")
        for column, held in self._differences(gauge, stored) if stored else ():
            message = Phrase(
                "Gauge %(number)s is already registered, with “%(held)s”. An import changes no gauge.",
                number=gauge.number,
                held=shown(held),
            )
            raise Refusal(message, field=column)
        if stored or first is not gauge:
            self.unchanged += 1
        else:
            self._gauges.append(gauge)
        if len(self.preview) < PREVIEWED and (gauge.marking, gauge.kind) not in self._previewed:
            self._previewed.add((gauge.marking, gauge.kind))
            day = gauge.carried_due_date or gauge.carried_inspected_on
            self.preview.append(Understood(row.place, gauge.number, gauge.marking, str(gauge.kind), day=day))

    def _differences(self, gauge: NewGauge, stored: dict[str, Any]) -> Iterator[tuple[str, object]]:
        """An empty cell contradicts nothing, and nor does a date that a record has since overtaken."""
        if (kind := self._stored_kind(stored["limit_set_id"])) != gauge.kind:
            yield "designation", kind
        for name in _COMPARED:
            if getattr(gauge, name) and getattr(gauge, name) != stored[name]:
                yield name, stored[name]
        last, recorded = gauge.carried_inspected_on, stored["verdict"] and stored["inspected_on"]
        if recorded and (last is None or last <= recorded):
            return
        for name in ("inspected_on", "due_date"):
            if getattr(gauge, f"carried_{name}") not in (None, stored[name], stored[f"carried_{name}"]):
                yield name, stored[name]

    def _read(self, row: Row) -> NewGauge:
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
        status = self._status(row, is_dated=bool(last or due))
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
        last, due = self.day(row, "inspected_on"), self.day(row, "due_date")
        if last is not None:
            with in_column("inspected_on"):
                checked_date(last)
        if last and due and due < last:
            raise Refusal(Phrase("The next inspection comes before the last one."), field="due_date")
        return last, due

    def _status(self, row: Row, *, is_dated: bool) -> Status:
        if self.optional(row, "written_off").lower() not in ("", "no", "n", "false", "ложь", "0"):
            return Status.WRITTEN_OFF
        said = [(name, state) for name in ("status", "verdict") for state in self.states(row, name)]
        if not self.table.has("status") and calls_unfit(note := self.table.cell(row, "note")):
            said.append(("note", state_in(note)))
        for _name, state in said:
            if state not in (None, Status.IN_STORE):
                return Status(state)
        for name, state in said:
            if state is None and is_dated:
                raise Refusal(UNCLEAR, field=name)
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
