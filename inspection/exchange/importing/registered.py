"""Where a row of a register contradicts the gauge that is stored under its number."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from gaugetrack.common.verdict import Verdict
from inspection.exchange.importing.fitness import STOPPED, Said
from inspection.exchange.importing.gauge_saving import TERMS, TEXTS, NewGauge

_DETAILS = (*TEXTS, *TERMS)


def contradicts_status(said: Said, written: NewGauge, stored: dict[str, Any], today: date) -> bool:
    """The file stops a gauge that nothing has stopped here."""
    if stored["status"] in STOPPED or (stored["verdict"] and not Verdict(stored["verdict"]).passes):
        return False
    if said.is_overdue and (stored["due_date"] or date.min) >= today:
        return not _is_overtaken(written, stored)
    return said.state in STOPPED


def differences(written: NewGauge, granted: NewGauge, stored: dict[str, Any]) -> Iterator[tuple[str, object]]:
    """An empty cell contradicts nothing, and nor does a date that a record has since overtaken.

    An earlier import may have stored the row as it is written, or only what its importer was granted.
    """
    for name in _DETAILS:
        if getattr(written, name) and stored[name] not in (getattr(written, name), getattr(granted, name)):
            yield name, stored[name]
    last, due = granted.carried_inspected_on, written.carried_due_date
    if _is_overtaken(written, stored):
        if due and last == stored["inspected_on"] and due < (stored["due_date"] or date.min):
            yield "due_date", stored["due_date"]
        return
    if last not in (None, stored["inspected_on"], stored["carried_inspected_on"]):
        yield "inspected_on", stored["inspected_on"]
    was_cut = due and due != granted.carried_due_date and (stored["carried_due_date"] or date.min) <= due
    if not was_cut and due not in (None, stored["due_date"], stored["carried_due_date"]):
        yield "due_date", stored["due_date"]


def _is_overtaken(written: NewGauge, stored: dict[str, Any]) -> bool:
    last, recorded = written.carried_inspected_on, stored["verdict"] and stored["inspected_on"]
    return bool(recorded) and (last is None or last <= recorded)
