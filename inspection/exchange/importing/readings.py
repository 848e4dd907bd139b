"""Checking past readings, and recording them. An inspection is taken whole or not at all."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date

from django.db.models import Exists, OuterRef
from django.utils import timezone

from gaugetrack.accounts.actors import Actor
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text, comparable, tidy
from gaugetrack.common.verdict import Verdict
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.choices import VerdictSource
from gaugetrack.registry.models import Gauge
from inspection.exchange.files.sheets import Row
from inspection.exchange.files.table import Table
from inspection.exchange.importing.agreement import repeats, require_fit, require_not_sooner
from inspection.exchange.importing.checking import (
    PREVIEWED,
    Checked,
    Progress,
    Span,
    Understood,
)
from inspection.exchange.importing.fitness import Fitness
from inspection.exchange.importing.gauges import CHECKING, ROWS_PER_QUERY
from inspection.exchange.importing.reading_rows import ReadingRows, Visit
from inspection.exchange.importing.reading_saving import NewRecord, histories_save
from inspection.exchange.importing.results import worded
from inspection.exchange.importing.terms import due_after, terms_lookup
from inspection.ledger.equipment import setting_for
from inspection.ledger.models import Inspection
from inspection.methods.method import UNSTATED
from inspection.records.entry import Entry, checked_date
from inspection.records.judged import Judgement, judgement_of
from inspection.records.services import require_in_service

_MARKED = re.compile(r" \((imported|импорт)\)$")


class CheckedReadings(Checked):
    def __init__(
        self, table: Table, date_order: str, progress: Progress, *, keeps_garbled: bool = False
    ) -> None:
        super().__init__(table, date_order, keeps_garbled=keeps_garbled)
        self.settle_dates("date", "due_date")
        self._fitness = Fitness(table, notes_count_without="verdict")
        self._rows = ReadingRows(self, self._fitness)
        self._terms = terms_lookup()
        self._setting = setting_for(Laboratory.current(), UNSTATED, ())
        self._histories: dict[int, list[NewRecord]] = {}
        by_gauge = self._grouped()
        keys = list(by_gauge)
        for start in range(0, len(keys), ROWS_PER_QUERY):
            gauges = Gauge.objects.in_bulk(keys[start : start + ROWS_PER_QUERY], field_name="number_key")
            recorded = Inspection.objects.filter(gauge=OuterRef("pk"))
            batch = Gauge.objects.filter(Exists(recorded), pk__in=[gauge.pk for gauge in gauges.values()])
            with_records = set(batch.values_list("number_key", flat=True))
            for done, key in enumerate(keys[start : start + ROWS_PER_QUERY], start):
                progress(CHECKING, done, len(keys))
                self._take_gauge(gauges.get(key), by_gauge.pop(key), has_records=key in with_records)
        self.new = sum(map(len, self._histories.values()))
        order = {id(row): at for at, row in enumerate(table.rows)} if self.problems else {}
        self.problems.sort(key=lambda problem: order[id(problem.row)])

    def save(self, actor: Actor, progress: Progress, on_saved: Callable[[int], None]) -> None:
        histories_save(actor, self._histories, progress, on_saved)

    def _grouped(self) -> dict[str, dict[tuple[date, str], Visit]]:
        by_gauge: dict[str, dict[tuple[date, str], Visit]] = {}
        strays: list[tuple[str, int | str]] = []
        key, above = "", Visit()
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
                above = by_gauge.setdefault(key, {}).setdefault(place, Visit())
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

    def _take_gauge(
        self, gauge: Gauge | None, visits: dict[tuple[date, str], Visit], *, has_records: bool
    ) -> None:
        if gauge is None:
            cause = Refusal(Phrase("No gauge has this number. Import the register first."), field="number")
            self.problems += [self.problem(row, cause) for visit in visits.values() for row in visit.rows]
            return
        stored: dict[date, list[Inspection]] = {}
        for record in (
            Inspection.objects.filter(gauge=gauge).select_related("void", "decision").order_by("-pk")
            if has_records
            else ()
        ):
            stored.setdefault(record.date, []).append(record)
        shown, last_day = len(self.preview), gauge.inspected_on or date.min
        measured_on = date.min
        # The newest comes first, since only the newest that is taken sets the due date.
        for (day, _record), visit in sorted(
            visits.items(), key=lambda item: (-item[0][0].toordinal(), item[0][1])
        ):
            try:
                if visit.spoilt_by is not None:
                    raise _left_out_with(visit.spoilt_by)
                entry = self._rows.entry(gauge, day, visit.rows)
                if entry.predates_limits:
                    entry = replace(entry, is_superseded=day < measured_on)
                counts = self._take(gauge, entry, visit.rows, stored.get(day, []), is_latest=day >= last_day)
            except Refusal as refusal:
                self._refuse(gauge, visit.rows, refusal)
                continue
            last_day = max(last_day, day)
            if counts and not entry.verdict:
                measured_on = max(measured_on, day)
        self._histories.get(gauge.pk, []).sort(key=lambda new: new.entry.date or date.min)
        self.preview[shown:] = sorted(self.preview[shown:], key=lambda each: each.day or date.min)

    def _refuse(self, gauge: Gauge, rows: Sequence[Row], refusal: Refusal) -> None:
        own = self._rows.problems(gauge, rows, self._setting)
        refusal = next((_left_out_with(problem.row.place) for problem in own.values()), refusal)
        self.problems += [own.get(id(row)) or self.problem(row, refusal) for row in rows]

    def _take(
        self, gauge: Gauge, entry: Entry, rows: Sequence[Row], that_day: list[Inspection], *, is_latest: bool
    ) -> bool:
        """`that_day` loses the record that the entry repeats. A voided one stays void, and gives False."""
        states_kind = bool(that_day) and any(self.optional(row, "kind") for row in rows)
        if repeated := [each for each in that_day if repeats(entry, each, states_kind=states_kind)]:
            record = min(repeated, key=lambda record: record.is_void)
            that_day.remove(record)
            if record.outcome.passes:
                require_fit(self._fitness.said(rows))
                if is_latest and not record.is_void and gauge.due_date:
                    self._require_due(rows, record.date, gauge.due_date)
            self.unchanged += 1
            return not record.is_void
        if other := next((record for record in that_day if not record.is_void), None):
            message = Phrase(
                "Record %(id)s of this gauge and date has other results. An import changes no record.",
                id=other.pk,
            )
            raise Refusal(message, field="date")
        judgement = self._judgement(gauge, entry, rows)
        verdict = judgement.assessment.verdict
        if is_latest and entry.date and verdict.passes:
            terms = self._terms(gauge.family, gauge.interval_months, gauge.policy, gauge.gaugings_limit)
            self._require_due(rows, entry.date, due_after(entry.date, terms))
        inspector = _MARKED.sub("", tidy(", ".join(self._rows.texts(rows, "inspector"))))[:120]
        self._histories.setdefault(gauge.pk, []).append(NewRecord(inspector, entry, judgement))
        if len(self.preview) < PREVIEWED:
            self.preview.append(self._understood(gauge, entry, rows, verdict))
        return True

    def _understood(self, gauge: Gauge, entry: Entry, rows: Sequence[Row], verdict: Verdict) -> Understood:
        cells = (text for row in rows for name in self._rows.value_columns for text in self.filled(row, name))
        typed = tidy("; ".join(cells))[:200]
        read = "; ".join(worded(gauge.limits, reading) for reading in entry.readings)
        if entry.verdict or entry.certificate:
            source = VerdictSource.CERTIFICATE if entry.certificate else VerdictSource.STATED
            typed = typed or tidy(self.table.cell(rows[0], "verdict"))[:200]
            read = "; ".join(filter(None, (str(source.label), read)))
        return Understood(rows[0].place, gauge.number, typed, read[:300], verdict.value, entry.date)

    def _judgement(self, gauge: Gauge, entry: Entry, rows: Sequence[Row]) -> Judgement:
        """Refuses whatever the record service would, before anything is locked."""
        if not gauge.is_in_service:
            record = Inspection(date=checked_date(entry.date), first_entered_at=timezone.now())
            if record.follows(gauge.status_since):
                require_in_service(gauge)
        checked_text(entry.note, field="note", limit=2000, multiline=True)
        judgement = judgement_of(gauge, entry, self._setting)
        if judgement.assessment.verdict.passes:
            require_fit(self._fitness.said(rows))
        return judgement

    def _require_due(self, rows: Sequence[Row], day: date, due: date) -> None:
        if due >= timezone.localdate():
            require_not_sooner(due, map(self.due_date, rows), self._fitness.said(rows))
            self.spans += [Span(row, day, due) for row in rows]


def _left_out_with(line: int | str) -> Refusal:
    return Refusal(Phrase("Left out with row %(line)s: an inspection is taken only whole.", line=line))
