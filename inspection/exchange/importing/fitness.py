"""What a file's own words and marks say of a gauge's fitness."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.choices import Status
from inspection.exchange.files.columns import plain_heading
from inspection.exchange.files.dates import dates_guessed
from inspection.exchange.files.fitness_headings import DEFECT
from inspection.exchange.files.marks import Mark, mark_in, marks_in
from inspection.exchange.files.sheets import Row
from inspection.exchange.files.table import Table
from inspection.exchange.importing.wordings import (
    NOTHING,
    calls_overdue,
    calls_unfit,
    state_in,
    tells_of_damage,
)

UNCLEAR = Phrase("It is not clear whether the gauge is fit. Reword this, or leave the column out.")
STOPPED = (Status.WRITTEN_OFF, Status.LOST, Status.IN_REPAIR, Status.BLOCKED)

_UNANSWERED = Phrase("Other gauges are marked in this column, but not this one. Write yes or no.")
_NAMES = ("written_off", "status", "verdict", "fit", "unfit")
_OF_CALIBRATION = re.compile(r"поверен|калиброван|calibrated|\b(in|of).?cal")


class Said(NamedTuple):
    """`state` is None for words that settle nothing. `at` is the column's place in the file."""

    name: str
    at: int
    state: Status | None
    is_overdue: bool = False
    doubt: Phrase = UNCLEAR


class Fitness:
    def __init__(self, table: Table, *, notes_count_without: str) -> None:
        """A note counts only in a file that lacks the column made for such words."""
        self._table = table
        self._places = [(name, at) for name in _NAMES for at in table.places(name)]
        self._notes = () if table.has(notes_count_without) else table.places("note")
        self._marks = {at: marks_in({row.cell(at) for row in table.rows}) for _name, at in self._places}

    def said(self, rows: Sequence[Row]) -> list[Said]:
        """Of one gauge, or of one inspection, whose verdict may stand in any of its rows."""
        return [each for name, at in self._places for each in self._in_column(name, at, rows)] + [
            Said("note", at, state_in(row.cell(at)))
            for at in self._notes
            for row in rows
            if calls_unfit(row.cell(at))
        ]

    def damage(self, row: Row) -> str:
        """A plus is damage under «Повреждения», and a sound gauge under «Внешний осмотр»."""
        text = self._table.cell(row, "damage")
        is_ticked = mark_in(text) is Mark.YES and re.search(
            DEFECT, plain_heading(self._table.heading("damage"))
        )
        return text if is_ticked or tells_of_damage(text) else ""

    def _in_column(self, name: str, at: int, rows: Sequence[Row]) -> Iterator[Said]:
        cells = dict.fromkeys(filter(None, (row.cell(at) for row in rows)))
        # Where the fit ones are ticked, a gauge without a tick is not known to be fit.
        is_ticked = name in ("status", "verdict") and Mark.YES in self._marks[at]
        if not cells and (is_ticked or (name == "fit" and self._marks[at])):
            yield Said(name, at, None, doubt=_UNANSWERED)
        for cell in cells:
            if name == "fit":
                yield self._if_fit(at, cell)
            elif name in ("unfit", "written_off"):
                yield from self._if_unfit(name, at, cell)
            elif is_ticked or cell.lower() not in NOTHING or mark_in(cell) is Mark.NO:
                yield _worded(name, at, cell)

    def _if_fit(self, at: int, cell: str) -> Said:
        mark = mark_in(cell)
        if mark is Mark.YES:
            return Said("fit", at, Status.IN_STORE)
        if mark is Mark.NO or (mark and Mark.YES in self._marks[at]):
            return self._stopped("fit", at)
        return _worded("fit", at, cell)

    def _if_unfit(self, name: str, at: int, cell: str) -> Iterator[Said]:
        mark = mark_in(cell)
        if mark in (Mark.NO, Mark.DASH) or cell.lower() in (*NOTHING, "не списан"):
            return
        if name == "written_off":
            yield Said(name, at, Status.WRITTEN_OFF)
        elif mark is Mark.CROSS and Mark.YES in self._marks[at]:
            yield Said(name, at, None)
        elif mark or dates_guessed(cell):
            yield self._stopped(name, at)
        elif tells_of_damage(cell):
            yield _worded(name, at, cell)

    def _stopped(self, name: str, at: int) -> Said:
        """The heading says how: «Утерян: да» and «Не списан: нет» are more than a block."""
        heading = plain_heading(self._table.headings[at])
        if calls_overdue(heading) or _OF_CALIBRATION.search(heading):
            return Said(name, at, Status.IN_STORE, is_overdue=True)
        state = state_in(heading)
        return Said(name, at, state if state in STOPPED else Status.BLOCKED)


def _worded(name: str, at: int, cell: str) -> Said:
    return Said(name, at, state_in(cell), is_overdue=calls_overdue(cell))
