"""Checking past readings, and recording them. An inspection is taken whole or not at all."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.accounts.actors import Actor, System
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text, comparable, tidy
from gaugetrack.common.verdict import Verdict
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import VerdictSource
from gaugetrack.registry.models import Gauge
from inspection.alerts.services import loading_history
from inspection.exchange.files.columns import SIDES, serving_as
from inspection.exchange.files.sheets import Row
from inspection.exchange.files.table import Table
from inspection.exchange.importing.agreement import repeats, require_fit, require_not_sooner
from inspection.exchange.importing.checking import (
    PREVIEWED,
    Checked,
    Problem,
    Progress,
    Span,
    Understood,
    in_column,
)
from inspection.exchange.importing.fitness import Fitness
from inspection.exchange.importing.gauges import CHECKING, ROWS_PER_QUERY
from inspection.exchange.importing.pacing import PART, let_others_write
from inspection.exchange.importing.results import element_in, feature_in, worded
from inspection.exchange.importing.stated import certificate_in, is_stated, verdict_stated
from inspection.exchange.importing.terms import due_after, terms_lookup
from inspection.judging.assessment import assess
from inspection.judging.checks import Check, judge_check
from inspection.judging.judge import judge
from inspection.judging.readings import Reading
from inspection.ledger.equipment import setting_for
from inspection.ledger.models import Inspection, Kind
from inspection.methods.method import UNSTATED
from inspection.records.entry import MOST_READINGS, Entry, checked_date
from inspection.records.services import inspection_record, require_in_service

# SQLite has one writer. More inspections than this are saved in parts, so that the bench keeps working.
MOST_AT_ONCE_ON_SQLITE = 1000
_SAVING = Phrase("Saving")
_VALUES = serving_as("value_mm")
_MARKED = re.compile(r" \((imported|импорт)\)$")


@dataclass
class _Visit:
    """The rows of one inspection."""

    rows: list[Row] = field(default_factory=list)
    problems: dict[int, Problem] = field(default_factory=dict)  # By the row's `id`.
    spoilt_by: int | str | None = None


class _NewRecord(NamedTuple):
    gauge_id: int
    entry: Entry
    inspector: str


class CheckedReadings(Checked):
    def __init__(
        self, table: Table, date_order: str, progress: Progress, *, keeps_garbled: bool = False
    ) -> None:
        super().__init__(table, date_order, keeps_garbled=keeps_garbled)
        self.settle_dates("date", "due_date")
        self._fitness = Fitness(table, notes_count_without="verdict")
        self._terms = terms_lookup()
        self._setting = setting_for(Laboratory.current(), UNSTATED, ())
        self._records: list[_NewRecord] = []
        by_gauge = self._grouped()
        keys = list(by_gauge)
        for start in range(0, len(keys), ROWS_PER_QUERY):
            gauges = Gauge.objects.in_bulk(keys[start : start + ROWS_PER_QUERY], field_name="number_key")
            for done, key in enumerate(keys[start : start + ROWS_PER_QUERY], start):
                progress(CHECKING, done, len(keys))
                self._take_gauge(gauges.get(key), by_gauge.pop(key))
        self.new = len(self._records)
        order = {id(row): at for at, row in enumerate(table.rows)} if self.problems else {}
        self.problems.sort(key=lambda problem: order[id(problem.row)])

    def save(self, actor: Actor, progress: Progress, on_saved: Callable[[int], None]) -> None:
        done = 0
        for part in self._parts():
            if done:
                let_others_write()
            with loading_history(), transaction.atomic():
                for new in part:
                    progress(_SAVING, done, self.new)
                    # Whoever imports a file did not take its readings.
                    inspector = System(_("%(name)s (imported)") % {"name": new.inspector or str(actor)[:120]})
                    inspection_record(
                        actor=inspector, gauge=Gauge(pk=new.gauge_id), entry=new.entry, imported=True
                    )
                    done += 1
                on_saved(done)

    def _parts(self) -> Iterator[list[_NewRecord]]:
        """A gauge's history is never split."""
        is_split = connection.vendor == "sqlite" and self.new > MOST_AT_ONCE_ON_SQLITE
        part: list[_NewRecord] = []
        in_lock_order = sorted(self._records, key=lambda new: new.gauge_id)
        for _gauge_id, history in groupby(in_lock_order, key=lambda new: new.gauge_id):
            part += history
            if is_split and len(part) >= PART:
                yield part
                part = []
        if part:
            yield part

    def _grouped(self) -> dict[str, dict[tuple[date, str], _Visit]]:
        by_gauge: dict[str, dict[tuple[date, str], _Visit]] = {}
        strays: list[tuple[str, int | str]] = []
        key, above = "", _Visit()
        for row in self.table.rows:
            if above.rows and self._continues(above.rows[-1], row):
                above.rows.append(row)
                continue
            try:
                key = comparable(self.number(row))
                if self.answer(row, "void"):
                    self.table.skipped.append(row)
                    continue
                if (day := self.day(row, "date")) is None:
                    raise Refusal(Phrase("Give the date of the inspection."), field="date")
                place = (checked_date(day), self.table.cell(row, "record").zfill(20))
                above = by_gauge.setdefault(key, {}).setdefault(place, _Visit())
                above.rows.append(row)
            except Refusal as refusal:
                self.problems.append(self.problem(row, refusal))
                strays.append((key, row.place))
        # A row without a date, or under a gauge without a number, may hold the reading that fails it.
        for key, line in dict(reversed(strays)).items():
            for visit in by_gauge.get(key, {}).values():
                visit.spoilt_by = line
        return by_gauge

    def _continues(self, above: Row, row: Row) -> bool:
        """A card gives the number and the date once, and so do merged cells once saved as text."""
        is_next = (row.sheet, row.line) == (above.sheet, above.line + 1)
        return is_next and not any(
            self.table.cells(row, name) for name in ("number", "date", "record", "void")
        )

    def _take_gauge(self, gauge: Gauge | None, visits: dict[tuple[date, str], _Visit]) -> None:
        if gauge is None:
            cause = Refusal(Phrase("No gauge has this number. Import the register first."), field="number")
            self.problems += [self.problem(row, cause) for visit in visits.values() for row in visit.rows]
            return
        stored: dict[date, list[Inspection]] = {}
        for record in Inspection.objects.filter(gauge=gauge).select_related("void").order_by("-pk"):
            stored.setdefault(record.date, []).append(record)
        first, shown, last_day = len(self._records), len(self.preview), gauge.inspected_on or date.min
        # The newest comes first, since only the newest that is taken sets the due date.
        for (day, _record), visit in sorted(
            visits.items(), key=lambda item: (-item[0][0].toordinal(), item[0][1])
        ):
            entry = self._entry(gauge, day, visit)
            spoilt_by = next((each.row.place for each in visit.problems.values()), visit.spoilt_by)
            try:
                if spoilt_by is not None:
                    message = Phrase("Left out with row %(line)s: an inspection is taken only whole.")
                    raise Refusal(message.filled(line=spoilt_by))
                entry = self._with_stated(gauge, entry, visit.rows)
                self._take(gauge, entry, visit.rows, stored.get(day, []), is_latest=day >= last_day)
                last_day = max(last_day, day)
            except Refusal as refusal:
                self.problems += [
                    visit.problems.get(id(row)) or self.problem(row, refusal) for row in visit.rows
                ]
        self._records[first:] = sorted(self._records[first:], key=lambda new: new.entry.date or date.min)
        self.preview[shown:] = sorted(self.preview[shown:], key=lambda each: each.day or date.min)

    def _entry(self, gauge: Gauge, day: date, visit: _Visit) -> Entry:
        readings: list[Reading] = []
        checks: list[Check] = []
        kind = Kind.PERIODIC
        for row in visit.rows:
            try:
                self.require_shape(row)
                self.require_legible(row, [gauge.number, gauge.designation])
                kind = Kind.INCOMING if self._is_incoming(row) else kind
                if self.optional(row, "plug"):
                    checks.append(self._check(gauge, row))
                found = [
                    self._reading(gauge, row, name, value)
                    for name in _VALUES
                    for value in self.figures(row, name)
                ]
                if self._needs_values(gauge, row) and not (found or self.optional(row, "plug")):
                    raise Refusal(Phrase("Give the measured value."), field="value_mm")
                readings += found
            except Refusal as refusal:
                visit.problems[id(row)] = self.problem(row, refusal)
        damage = "; ".join(dict.fromkeys(filter(None, map(self._fitness.damage, visit.rows))))
        return Entry(readings, day, kind, damage, "\n".join(self._texts(visit.rows, "note")), checks)

    def _needs_values(self, gauge: Gauge, row: Row) -> bool:
        is_vouched_for = is_stated(self.table, row) or self.table.cell(row, "certificate_verdict")
        return gauge.has_limits and not (is_vouched_for or self._fitness.damage(row))

    def _with_stated(self, gauge: Gauge, entry: Entry, rows: Sequence[Row]) -> Entry:
        if certificate := certificate_in(self.table, rows):
            return replace(entry, certificate=certificate)
        if entry.readings or entry.checks or (gauge.has_limits and entry.damage):
            return entry
        verdict = verdict_stated(rows, self._fitness.said(rows), incoming=entry.kind == Kind.INCOMING)
        return replace(entry, verdict=verdict.value if verdict else "")

    def _texts(self, rows: Sequence[Row], name: str) -> list[str]:
        return list(dict.fromkeys(filter(None, (self.table.cell(row, name) for row in rows))))

    def _is_incoming(self, row: Row) -> bool:
        text = self.optional(row, "kind").lower()
        if text and not text.startswith(("incoming", "входн", "periodic", "период", "очередн", "внеочередн")):
            raise Refusal(Phrase("Write periodic or incoming."), field="kind")
        return text.startswith(("incoming", "входн"))

    def _reading(self, gauge: Gauge, row: Row, column: str, value: Decimal) -> Reading:
        if not gauge.has_limits:
            message = Phrase(
                "This gauge has no limits to judge a reading by. Add them, or state its verdict."
            )
            raise Refusal(message, field=column)
        with in_column(column if column in SIDES else "element"):
            element = element_in(gauge.limits, SIDES.get(column) or self.table.cell(row, "element"))
        reading = Reading(
            element.code,
            feature_in(gauge.limits, element, self.optional(row, "feature")),
            value,
            section=checked_text(self.table.cell(row, "section"), field="section", limit=20),
            direction=checked_text(self.table.cell(row, "direction"), field="direction", limit=20),
            confirmed=bool(self.answer(row, "confirmed")),
        )
        with in_column(column):
            judge(gauge.limits, reading, self._setting)
        return reading

    def _check(self, gauge: Gauge, row: Row) -> Check:
        element = element_in(gauge.limits, self.table.cell(row, "element"))
        check = Check(
            element.code, self.table.cell(row, "plug"), self.answer(row, "enters"), self.figure(row, "turns")
        )
        with in_column("plug"):
            return judge_check(element, check).check

    def _take(
        self, gauge: Gauge, entry: Entry, rows: Sequence[Row], that_day: list[Inspection], *, is_latest: bool
    ) -> None:
        """`that_day` loses the record that the entry repeats. A voided one is not brought back."""
        states_kind = any(self.optional(row, "kind") for row in rows)
        if repeated := [each for each in that_day if repeats(entry, each, states_kind=states_kind)]:
            record = min(repeated, key=lambda record: record.is_void)
            that_day.remove(record)
            if record.outcome.passes:
                require_fit(self._fitness.said(rows))
                if is_latest and not record.is_void and gauge.due_date:
                    self._require_due(rows, record.date, gauge.due_date)
            self.unchanged += 1
            return
        if other := next((record for record in that_day if not record.is_void), None):
            message = Phrase(
                "Record %(id)s of this gauge and date has other results. An import changes no record.",
                id=other.pk,
            )
            raise Refusal(message, field="date")
        verdict = self._verdict(gauge, entry, rows)
        if is_latest and entry.date and Verdict(verdict).passes:
            terms = self._terms(gauge.family, gauge.interval_months, gauge.policy, gauge.gaugings_limit)
            self._require_due(rows, entry.date, due_after(entry.date, terms))
        inspector = _MARKED.sub("", tidy(", ".join(self._texts(rows, "inspector"))))[:120]
        self._records.append(_NewRecord(gauge.pk, entry, inspector))
        if len(self.preview) < PREVIEWED:
            typed = tidy(
                "; ".join(text for row in rows for name in _VALUES for text in self.filled(row, name))
            )[:200]
            read = "; ".join(worded(gauge.limits, reading) for reading in entry.readings)
            if entry.verdict or entry.certificate:
                source = VerdictSource.CERTIFICATE if entry.certificate else VerdictSource.STATED
                typed = typed or tidy(self.table.cell(rows[0], "verdict"))[:200]
                read = "; ".join(filter(None, (str(source.label), read)))
            self.preview.append(
                Understood(rows[0].place, gauge.number, typed, read[:300], verdict, entry.date)
            )

    def _verdict(self, gauge: Gauge, entry: Entry, rows: Sequence[Row]) -> str:
        """Refuses whatever the record service would, before anything is locked."""
        if len(entry.readings) > MOST_READINGS:
            raise Refusal(Phrase("One inspection holds at most %(most)s readings.", most=MOST_READINGS))
        if Inspection(date=checked_date(entry.date), first_entered_at=timezone.now()).follows(
            gauge.status_since
        ):
            require_in_service(gauge)
        checked_text(entry.note, field="note", limit=2000, multiline=True)
        if entry.verdict and gauge.has_limits:
            message = Phrase(
                "This gauge has limits, so its verdict comes from readings and cannot be stated."
            )
            raise Refusal(message, field="verdict")
        stated = entry.certificate.verdict if entry.certificate else entry.verdict
        verdict = assess(
            gauge.limits,
            entry.readings,
            checks=entry.checks,
            damage=checked_text(entry.damage, field="damage", limit=500),
            incoming=entry.kind == Kind.INCOMING,
            setting=self._setting,
            stated=Verdict(stated) if stated else None,
        ).verdict
        if verdict.passes:
            require_fit(self._fitness.said(rows))
        return verdict.value

    def _require_due(self, rows: Sequence[Row], day: date, due: date) -> None:
        if due >= timezone.localdate():
            require_not_sooner(due, map(self.due_date, rows), self._fitness.said(rows))
            self.spans += [Span(row, day, due) for row in rows]
