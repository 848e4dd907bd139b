"""Reading what a row of a register says of its gauge."""

from bisect import bisect
from collections.abc import Mapping, Sequence
from datetime import date
from functools import cache, partial
from typing import Any, NamedTuple

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text, tidy
from gaugetrack.directory.selectors import shop_spellings
from gaugetrack.registry.choices import Policy, Status
from gaugetrack.registry.no_limits import absent_limits
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.registry.services import checked_description, limits_for
from inspection.exchange.files.dates import earliest_day
from inspection.exchange.files.marks import Mark, mark_in
from inspection.exchange.files.sheets import Row
from inspection.exchange.importing.checking import CellRefusal, Checked, in_column
from inspection.exchange.importing.fitness import STOPPED, Said
from inspection.exchange.importing.gauge_saving import TEXTS, NewGauge
from inspection.exchange.importing.markings import Kind, exported_parts, kind_in
from inspection.exchange.importing.own_values import is_dash, value_in
from inspection.exchange.importing.wordings import heads_the_unfit, interval_in, interval_unit_in
from inspection.records.entry import checked_date
from inspection.schedule.services import HIGHEST_GAUGINGS_LIMIT
from standards.limits import DesignationError, Limits
from standards.web.basis import Basis

_MOST_LIMITS_KEPT = 3000


class Marked(NamedTuple):
    """`cause` is why the marking gives no limits."""

    marking: str
    kind: Kind
    cause: DesignationError | None = None


class GaugeRows:
    def __init__(self, checked: Checked, own: Mapping[int, OwnField], basis: Basis) -> None:
        self.checked, self.table, self.own = checked, checked.table, own
        self.basis = basis
        self._titles = sorted((row.sheet, row.line, row.text) for row in self.table.skipped)
        self._texts = [name for name in TEXTS if self.table.has(name)]
        self._shops = shop_spellings(tidy(self.table.cell(row, "location")) for row in self.table.rows)
        self.derived: dict[Kind, Limits] = {}
        self._marked = cache(self._marked_or_refusal)
        self._exported_parts = cache(partial(exported_parts, basis=basis))
        self._own_value = cache(lambda at, cell: value_in(own[at], cell, checked.date_order))

    def gauge(
        self, row: Row, number: str, marked: Marked, said: list[Said], held: Mapping[str, str]
    ) -> NewGauge:
        """`held` are the own values that are stored, which stand even if no longer among the choices."""
        last, due = self.dates(row)
        status = self.status(row, said, is_dated=bool(last or due))
        values = {
            field.name: cell if (cell := row.cell(at)) == held.get(field.key) else self.own_value(row, at)
            for at, field in self.own.items()
        }
        fields: dict[str, Any] = (
            dict.fromkeys(TEXTS, "") | checked_description(number=number) | self.texts(row) | self.terms(row)
        )
        if is_dash(fields["location"]):
            fields["location"] = ""  # It would be listed as a shop.
        return NewGauge(
            kind=marked.kind,
            marking=marked.marking,
            **fields,
            own_values={name: text for name, text in values.items() if text},
            # A gauge that the file calls unfit has no dates to vouch for it.
            carried_inspected_on=last if status == Status.IN_STORE else None,
            carried_due_date=due if status == Status.IN_STORE else None,
            noted_inspected_on=None if status == Status.IN_STORE else last,
            status=status.value,
        )

    def texts(self, row: Row) -> dict[str, str]:
        """Of the columns that the file has. A shop gets its listed spelling."""
        texts = checked_description(**{name: self.table.cell(row, name) for name in self._texts})
        if (shop := texts.get("location")) and not is_dash(shop):
            texts["location"] = self._shops[shop]
        return texts

    def own_value(self, row: Row, at: int) -> str:
        try:
            return self._own_value(at, cell) if (cell := row.cell(at)) else ""
        except Refusal as refusal:
            raise CellRefusal(refusal.message, field="", at=at) from None

    def marked(self, row: Row, *, may_lack_limits: bool) -> Marked:
        parts = self.table.cells(row, "designation")
        pitch, elements, sizes = (
            self.checked.optional(row, name) for name in ("pitch", "elements", "drawing_sizes")
        )
        if not parts and (drawing := self.checked.optional(row, "drawing")):
            parts = [drawing]
        if mark_in(self.table.cell(row, "has_limits")) is Mark.NO and not sizes:
            return self._without_limits(parts, pitch, elements)
        if self.table.is_export and len(parts) == 2 and not sizes:
            parts = self._exported_parts(*parts)
        marked = self.marked_as(parts, pitch, elements, sizes)
        if marked.cause and not may_lack_limits:
            raise Refusal(marked.cause.message, field="designation", code="without_limits")
        return marked

    def marked_as(self, parts: Sequence[str], pitch: str, elements: str, sizes: str) -> Marked:
        found = self._marked(tuple(parts), pitch, elements, sizes)
        if isinstance(found, Refusal):
            raise Refusal(found.message, field=found.field)
        return found

    def _marked_or_refusal(
        self, parts: tuple[str, ...], pitch: str, elements: str, sizes: str
    ) -> Marked | Refusal:
        try:
            try:
                if len(parts) == 1 and not (pitch or sizes):
                    return self._derived(parts[0], elements)
                return Marked(*kind_in(parts, elements, sizes, self.basis, pitch=pitch))
            except DesignationError as error:
                return self._without_limits(parts, pitch, elements)._replace(cause=error.with_traceback(None))
        except Refusal as refusal:
            return Refusal(refusal.message, field=refusal.field)

    def _derived(self, cell: str, elements: str) -> Marked:
        """The usual row. Its limits are kept, since deriving them is the slowest step of an import."""
        marking = checked_text(cell, field="designation", limit=300)
        limits = limits_for(marking, [elements], confirmations=self.basis)
        checked_text(limits.designation, field="designation", limit=250)
        kind = Kind.of(limits)
        if len(self.derived) < _MOST_LIMITS_KEPT:
            self.derived[kind] = limits
        return Marked(marking, kind)

    def _without_limits(self, parts: Sequence[str], pitch: str, elements: str) -> Marked:
        """Such a gauge has no pitch or elements of its own, so its marking keeps them."""
        words = list(dict.fromkeys(filter(None, map(tidy, parts))))
        if not "".join(words).strip("-–—"):
            raise DesignationError(Phrase("Give the gauge's marking."))
        words += [f"P={pitch}"] if pitch else []
        words += [elements] if elements and f" {tidy(elements)} " not in f" {' '.join(words)} " else []
        marking = checked_text(" ".join(words), field="designation", limit=250)
        return Marked(marking, Kind.of(absent_limits(marking)))

    def dates(self, row: Row) -> tuple[date | None, date | None]:
        last, due = self.last_date(row), self.checked.due_date(row)
        if last:
            self.checked_last(last)
        if last and due and due < last:
            raise Refusal(Phrase("The next inspection comes before the last one."), field="due_date")
        return last, due

    def last_date(self, row: Row) -> date | None:
        with in_column("inspected_on"):
            text = self.checked.optional(row, "inspected_on")
            return earliest_day(text, self.checked.date_order) if text else None

    def checked_last(self, day: date) -> date:
        with in_column("inspected_on"):
            return checked_date(day)

    def status(self, row: Row, said: list[Said], *, is_dated: bool) -> Status:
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

    def terms(self, row: Row) -> dict[str, Any]:
        return {
            "interval_months": self._interval(row),
            "policy": self._policy(row),
            "gaugings_limit": self._gaugings_limit(row),
        }

    def column_of(self, term: str) -> str:
        return "interval_years" if term == "interval_months" and not self.table.has(term) else term

    def _interval(self, row: Row) -> int | None:
        for name in ("interval_months", "interval_years"):
            if text := self.checked.optional(row, name):
                headed = "years" if name == "interval_years" else interval_unit_in(self.table.heading(name))
                with in_column(name):
                    return interval_in(text, unit=self.checked.optional(row, "interval_unit") or headed)
        return None

    def _policy(self, row: Row) -> str:
        policy = self.checked.optional(row, "policy").lower()
        if policy and policy not in Policy.values:
            message = Phrase("There is no such policy. The policies are: %(names)s.")
            raise Refusal(message.filled(names=", ".join(Policy.values)), field="policy")
        return policy

    def _gaugings_limit(self, row: Row) -> int | None:
        if not (text := "".join(self.checked.optional(row, "gaugings_limit").split())):
            return None
        if not (text.isdecimal() and len(text) < 12 and 1 <= int(text) <= HIGHEST_GAUGINGS_LIMIT):
            message = Phrase("The limit on gaugings must be from 1 to %(most)s.", most=HIGHEST_GAUGINGS_LIMIT)
            raise Refusal(message, field="gaugings_limit")
        return int(text)
