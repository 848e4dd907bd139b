"""What a row asks to change in the gauge that is stored under its number.

An empty cell changes nothing, and a dash empties the field.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any

from django.db import transaction

from gaugetrack.accounts.actors import Actor
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.database.turns import stint
from gaugetrack.registry.choices import Policy
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.own_fields.values import shown_value
from inspection.exchange.files.sheets import Row
from inspection.exchange.importing.checking import CellRefusal, Difference, Span
from inspection.exchange.importing.fitness import Said
from inspection.exchange.importing.gauge_rows import GaugeRows
from inspection.exchange.importing.markings import Kind
from inspection.exchange.importing.own_values import is_dash, is_same_value
from inspection.exchange.importing.remarking import marking_asked, sizes_text
from inspection.exchange.importing.stopping import NEVER_LATER, Stopping
from inspection.exchange.importing.update_saving import Update, is_held_back, update_apply
from inspection.standing.fitness import IN_USE

_POLICIES = dict(Policy.choices)


class Updates:
    def __init__(self, rows: GaugeRows, actor: Actor, *, renames: bool = False) -> None:
        self._rows, self._checked, self._table, self._actor = rows, rows.checked, rows.table, actor
        self._stopping = Stopping(rows, actor)
        self._renames = renames

    def update(self, row: Row, gauge: Gauge, said: list[Said]) -> Update | None:
        """None if the row changes nothing. Its differences and notices go to the check."""
        notices: list[Refusal] = []
        update = Update(
            gauge.pk,
            texts=self._texts(row, gauge),
            fields=self._fields(row, gauge),
            terms=self._terms(row, gauge, notices),
            marking=marking_asked(self._rows, row, gauge, renames=self._renames),
        )
        self._stopping.add_to(update, row, gauge, said, notices)
        # A shop bears on the forecast of wear, and so on the due date.
        may_lift = (update.texts or update.fields) and gauge.status in IN_USE and is_held_back(gauge)
        after = self._rehearsed(update) if update.bears_on_fitness or may_lift else gauge
        if update.due_date and after.due_date and update.due_date > after.due_date:
            notices.append(Refusal(NEVER_LATER, field="due_date"))
        differences = [
            Difference(row.place, gauge.number, what, _worded(old), _worded(new))
            for what, old, new in self._changes(update, gauge, after)
            if old != new
        ]
        self._checked.differences += differences
        self._checked.notices += [self._checked.problem(row, notice) for notice in notices]
        if after.status in IN_USE:
            self._checked.spans.append(Span(row, after.inspected_on or date.min, after.due_date or date.max))
        return update if differences else None

    def _texts(self, row: Row, gauge: Gauge) -> dict[str, str]:
        texts = {}
        for name, text in self._rows.texts(row).items():
            held = getattr(gauge, name)
            if text and held not in (text, tidy(self._table.cell(row, name)), "" if is_dash(text) else text):
                self._checked.require_intact(row, name)
                texts[name] = "" if is_dash(text) else text
        return texts

    def _fields(self, row: Row, gauge: Gauge) -> dict[str, str]:
        fields = {}
        for at, field in self._rows.own.items():
            cell, held = row.cell(at), gauge.own_values.get(field.key, "")
            if cell in ("", held):
                continue
            value = "" if is_dash(cell) else self._rows.own_value(row, at)
            if is_same_value(field, value, held):
                continue
            if field.is_retired:
                message = Phrase("The field “%(name)s” is no longer filled in.", name=field.name)
                raise CellRefusal(message, field="", at=at)
            fields[field.name] = value
        return fields

    def _terms(self, row: Row, gauge: Gauge, notices: list[Refusal]) -> dict[str, Any]:
        terms = {}
        for name, value in self._rows.terms(row).items():
            column = self._rows.column_of(name)
            cell = self._table.cell(row, column)
            if value == getattr(gauge, name) or not (value or cell):
                continue
            if not (value or is_dash(cell)):
                notices.append(
                    Refusal(Phrase("This says nothing, so the gauge keeps its terms."), field=column)
                )
            elif self._actor.may(Right.MANAGE):
                terms[name] = value
            else:
                message = Phrase("Only a manager may change a gauge's terms, so it keeps them.")
                notices.append(Refusal(message, field=column))
        return terms

    def _rehearsed(self, update: Update) -> Gauge:
        """Only the services know what they allow and what follows, so they are run and rolled back."""
        with stint():
            # An own field may not exist yet, and none bears on fitness.
            after = update_apply(actor=self._actor, update=replace(update, fields={}))
            transaction.set_rollback(True)
        return after

    def _changes(self, update: Update, gauge: Gauge, after: Gauge) -> Iterator[tuple[Phrase, Any, Any]]:
        def label(name: str) -> Phrase:
            return self._table.layout.column(name).label

        if update.marking:
            old, new = Kind.of(gauge.limits), update.marking[1]
            yield (
                label("designation"),
                old if old.codes else old.designation,
                new if new.codes else new.designation,
            )
            yield label("drawing_sizes"), sizes_text(old), sizes_text(new)
        for name, text in update.texts.items():
            yield label(name), getattr(gauge, name), text
        for field in self._rows.own.values():
            if field.name in update.fields:
                was, becomes = gauge.own_values.get(field.key, ""), update.fields[field.name]
                yield Phrase.verbatim(field.name), shown_value(field, was), shown_value(field, becomes)
        for name, value in update.terms.items():
            held = getattr(gauge, name)
            yield label(name), _POLICIES.get(held, held), _POLICIES.get(value, value)
        yield label("status"), gauge.status_label, after.status_label
        yield label("due_date"), gauge.due_date, after.due_date


def _worded(value: object) -> Phrase:
    return Phrase.verbatim("").filled(text=value if isinstance(value, date) else str(value or "—"))
