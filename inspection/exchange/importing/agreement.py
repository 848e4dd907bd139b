"""Whether an inspection in a file agrees with a stored one, and with the file's own words on it."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.exchange.importing.checking import CellRefusal
from inspection.exchange.importing.fitness import STOPPED, Said
from inspection.judging.readings import Reading
from inspection.ledger.models import Inspection
from inspection.records.entry import Entry


def require_fit(said: Sequence[Said]) -> None:
    """For an inspection whose readings pass."""
    for each in said:
        if each.state in STOPPED:
            message = Phrase("The readings pass, but the file fails the gauge. Give the cause as its damage.")
            raise CellRefusal.of(each, message)
    for each in said:
        if each.state is None:
            raise CellRefusal.of(each, each.doubt)


def require_not_sooner(due: date, written: Iterable[date | None], said: Sequence[Said]) -> None:
    """A record holds no due date of its own, so a sooner one in the file would be lost."""
    message = Phrase(
        "By its interval the gauge is in date until %(day)s, which is longer than the file says. "
        "Shorten its interval first, or leave the column out.",
        day=due,
    )
    if any(day and day < due for day in written):
        raise Refusal(message, field="due_date")
    for each in said:
        if each.is_overdue:
            raise CellRefusal.of(each, message)


def repeats(entry: Entry, record: Inspection, *, states_kind: bool) -> bool:
    """A file holds the corrected values. One that is silent on the kind does not contradict it."""
    readings = [Reading(each.reading.element, each.reading.feature, each.value) for each in record.readings]
    stored = Entry(readings, damage=record.damage, checks=[each.check for each in record.checks])
    if entry.certificate != record.certificate:
        return False
    if entry.verdict and entry.verdict not in (record.stated_verdict, record.outcome):
        return False
    return _substance(stored) == _substance(entry) and (not states_kind or record.kind == entry.kind)


def _substance(entry: Entry) -> tuple[Any, ...]:
    readings = sorted((each.element, each.feature, each.raw) for each in entry.readings)
    checks = sorted(
        (each.element, each.plug, bool(each.enters), each.turns or Decimal(0)) for each in entry.checks
    )
    return readings, checks, bool(entry.damage)
