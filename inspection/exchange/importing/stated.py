"""A verdict that a file states: an inspector's on a gauge without limits, or a certificate's."""

import re
from collections.abc import Sequence
from functools import cache

from django.conf import settings
from django.utils import translation

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.common.verdict import Verdict, worst
from gaugetrack.registry.choices import Status
from inspection.exchange.files.sheets import Row
from inspection.exchange.files.table import Table
from inspection.exchange.importing.checking import CellRefusal
from inspection.exchange.importing.fitness import UNCLEAR, Said
from inspection.exchange.importing.wordings import state_in
from inspection.ledger.certificate import Certificate, Source

_WORN = re.compile(r"(?i)износ|изнош|worn|wear")
_FAILING = (Status.BLOCKED, Status.WRITTEN_OFF)


def verdict_stated(rows: Sequence[Row], said: Sequence[Said], *, incoming: bool) -> Verdict | None:
    """The worst that any cell of one inspection gives."""
    verdicts: list[Verdict] = []
    for each in said:
        cells = [cell for row in rows if (cell := row.cell(each.at))]
        alike = (cell for cell in cells if state_in(cell) == each.state)
        if (verdict := _verdict(next(alike, ""), each.state, incoming=incoming)) is None:
            raise CellRefusal.of(each, each.doubt)
        # A bare yes does not make a new-conforming gauge merely usable.
        if not (verdicts and verdict.passes and each.name == "fit"):
            verdicts.append(verdict)
    return worst(verdicts) if verdicts else None


def is_stated(table: Table, row: Row) -> bool:
    """Whether an export says that the row's verdict did not come from readings."""
    return table.cell(row, "verdict_source") not in ("", Source.MEASURED)


def certificate_in(table: Table, rows: Sequence[Row]) -> Certificate | None:
    names = ("certificate_laboratory", "certificate_number", "certificate_verdict")
    found = {tuple(table.cell(row, name) for name in names) for row in rows if table.cell(row, names[2])}
    if not found:
        return None
    if len(found) > 1:
        raise Refusal(Phrase("The rows of one inspection name different certificates."), field=names[1])
    laboratory, number, words = found.pop()
    if (verdict := _verdict(words, state_in(words), incoming=False)) is None:
        raise Refusal(UNCLEAR, field=names[2])
    try:
        return Certificate(laboratory, number, verdict).checked()
    except Refusal as refusal:
        raise Refusal(refusal.message, field=f"certificate_{refusal.field}") from None


def _verdict(words: str, state: Status | None, *, incoming: bool) -> Verdict | None:
    named = _by_name().get(tidy(words).lower())
    if state in _FAILING:
        return named or (Verdict.WORN_OUT if _WORN.search(words) else Verdict.REJECTED)
    if state != Status.IN_STORE:
        return None
    # A plain «годен» accepts a new gauge too.
    is_plain = named is None or tidy(words).lower() == "годен"
    return Verdict.NEW_CONFORMING if incoming and is_plain else named or Verdict.USABLE


@cache
def _by_name() -> dict[str, Verdict]:
    names = {verdict.value: verdict for verdict in Verdict}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            names |= {str(verdict.label).lower(): verdict for verdict in Verdict}
    return names
