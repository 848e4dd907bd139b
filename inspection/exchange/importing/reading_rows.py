"""From the rows of one inspection to its entry."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from functools import lru_cache

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.registry.models import Gauge, frozen_limits
from inspection.exchange.files.columns import SIDES, serving_as
from inspection.exchange.files.sheets import Row
from inspection.exchange.importing.checking import Checked, Problem, in_column
from inspection.exchange.importing.fitness import Fitness
from inspection.exchange.importing.results import element_in, feature_in
from inspection.exchange.importing.stated import certificate_in, is_stated, verdict_stated
from inspection.judging.checks import Check, judge_check
from inspection.judging.judge import Setting, judge
from inspection.judging.readings import Reading
from inspection.ledger.certificate import Source
from inspection.ledger.models import Kind
from inspection.records.entry import Entry


@dataclass(slots=True)
class Visit:
    """The rows of one inspection. `spoilt_by` is a row elsewhere that may belong to it."""

    rows: list[Row] = field(default_factory=list)
    spoilt_by: int | str | None = None


class ReadingRows:
    def __init__(self, checked: Checked, fitness: Fitness) -> None:
        self._checked, self._table, self._fitness = checked, checked.table, fitness
        self.value_columns = [name for name in serving_as("value_mm") if self._table.has(name)]
        # A long history names the same few things again and again.
        self._named = lru_cache(maxsize=10_000)(_element_and_feature)

    def entry(self, gauge: Gauge, day: date, rows: Sequence[Row]) -> Entry:
        """A refusal does not say which row is at fault: `problems` does."""
        readings: list[Reading] = []
        checks: list[Check] = []
        for row in rows:
            found, check = self._results(gauge, row)
            readings += found
            checks += [check] if check else []
        kind = Kind.INCOMING if any(map(self._is_incoming, rows)) else Kind.PERIODIC
        damage = "; ".join(dict.fromkeys(filter(None, map(self._fitness.damage, rows))))
        entry = Entry(readings, day, kind, damage, "\n".join(self.texts(rows, "note")), tuple(checks))
        return self._with_stated(gauge, entry, rows)

    def problems(self, gauge: Gauge, rows: Sequence[Row], setting: Setting) -> dict[int, Problem]:
        """Of the rows that are bad in themselves, by the row's `id`."""
        problems = {}
        for row in rows:
            try:
                self._results(gauge, row, judged_in=setting)
            except Refusal as refusal:
                problems[id(row)] = self._checked.problem(row, refusal)
        return problems

    def texts(self, rows: Sequence[Row], name: str) -> list[str]:
        if not self._table.has(name):
            return []
        return list(dict.fromkeys(filter(None, (self._table.cell(row, name) for row in rows))))

    def _results(
        self, gauge: Gauge, row: Row, judged_in: Setting | None = None
    ) -> tuple[list[Reading], Check | None]:
        self._checked.require_shape(row)
        self._checked.require_legible(row, [gauge.number, gauge.designation])
        self._is_incoming(row)
        check = self._check(gauge, row) if self._checked.optional(row, "plug") else None
        readings = [
            self._reading(gauge, row, name, value, judged_in)
            for name in self.value_columns
            for value in self._checked.figures(row, name)
        ]
        if not (readings or check) and self._needs_values(gauge, row):
            raise Refusal(Phrase("Give the measured value."), field="value_mm")
        return readings, check

    def _needs_values(self, gauge: Gauge, row: Row) -> bool:
        is_vouched_for = is_stated(self._table, row) or self._table.cell(row, "certificate_verdict")
        return gauge.has_limits and not (is_vouched_for or self._fitness.damage(row))

    def _with_stated(self, gauge: Gauge, entry: Entry, rows: Sequence[Row]) -> Entry:
        if certificate := certificate_in(self._table, rows):
            return replace(entry, certificate=certificate)
        if entry.readings or entry.checks or (gauge.has_limits and entry.damage):
            return entry
        verdict = verdict_stated(rows, self._fitness.said(rows), incoming=entry.kind == Kind.INCOMING)
        predates_limits = gauge.has_limits and self.texts(rows, "verdict_source") == [Source.STATED]
        return replace(entry, verdict=verdict.value if verdict else "", predates_limits=predates_limits)

    def _is_incoming(self, row: Row) -> bool:
        text = self._checked.optional(row, "kind").lower()
        if text and not text.startswith(("incoming", "входн", "periodic", "период", "очередн", "внеочередн")):
            raise Refusal(Phrase("Write periodic or incoming."), field="kind")
        return text.startswith(("incoming", "входн"))

    def _reading(
        self, gauge: Gauge, row: Row, column: str, value: Decimal, judged_in: Setting | None
    ) -> Reading:
        if not gauge.has_limits:
            message = Phrase(
                "This gauge has no limits to judge a reading by. Add them, or state its verdict."
            )
            raise Refusal(message, field=column)
        element = SIDES.get(column) or self._table.cell(row, "element")
        reading = Reading(
            *self._named(gauge.limit_set_id, column, element, self._checked.optional(row, "feature")),
            value,
            section=self._place(row, "section"),
            direction=self._place(row, "direction"),
            confirmed=bool(self._checked.answer(row, "confirmed")),
        )
        if judged_in is not None:
            with in_column(column):
                judge(gauge.limits, reading, judged_in)
        return reading

    def _place(self, row: Row, name: str) -> str:
        text = self._table.cell(row, name)
        return text and checked_text(text, field=name, limit=20)

    def _check(self, gauge: Gauge, row: Row) -> Check:
        element, plug = (
            element_in(gauge.limits, self._table.cell(row, "element")),
            self._table.cell(row, "plug"),
        )
        check = Check(
            element.code, plug, self._checked.answer(row, "enters"), self._checked.figure(row, "turns")
        )
        with in_column("plug"):
            return judge_check(element, check).check


def _element_and_feature(
    limit_set_id: str, column: str, element_text: str, feature_text: str
) -> tuple[str, str]:
    limits = frozen_limits(limit_set_id)
    with in_column(column if column in SIDES else "element"):
        element = element_in(limits, element_text)
    return element.code, feature_in(limits, element, feature_text)
