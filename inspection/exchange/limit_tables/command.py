"""`gaugetrack import limits`."""

from collections.abc import Callable

from django.db import transaction

from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.tables.offers import offers_of
from inspection.exchange.limit_tables.files import TableFile
from standards.own_tables.checking import BadRows
from standards.web.models import TableRevision
from standards.web.selectors import laboratory_basis
from standards.web.table_services import (
    changes_in,
    checked_table_name,
    refuse_claimed_markings,
    table_approve,
    table_save,
)

_LISTED = 20


def table_import(
    file: TableFile, *, name: str, dry_run: bool, approve: bool, say: Callable[[Phrase], None]
) -> str:
    """Says what the user should know, and returns the result."""
    for problem in file.checked.problems:
        say(problem.sentence)
    if file.checked.problems:
        raise BadRows(file.checked.problems)
    if not file.checked.entries:
        raise Refusal(Phrase("The table has no rows."), code="empty")
    name, entries = checked_table_name(name or file.name), file.checked.entries
    if built_in := [entry.marking for entry in entries if entry.built_in]:
        message = Phrase("The table will take the place of a built-in standard for: %(markings)s.")
        say(message.filled(markings=_listed(built_in)))
    if dropped := changes_in(name, entries).dropped:
        say(Phrase("In force now, but not in this file: %(markings)s.", markings=_listed(dropped)))
    try:
        refuse_claimed_markings(name, entries)
    except Refusal as refusal:
        if approve:
            raise
        say(refusal.message)
    if dry_run:
        message = Phrase(
            "Would import the table “%(name)s”. Markings: %(count)s.", name=name, count=len(entries)
        )
        return str(message)
    with transaction.atomic():
        revision = table_save(actor=COMMAND_LINE, name=name, lines=file.lines)
        if approve and revision.is_draft:
            revision = table_approve(actor=COMMAND_LINE, revision=revision)
    return " ".join(map(str, _outcome(revision)))


def _outcome(revision: TableRevision) -> list[Phrase]:
    facts = Phrase(
        "Table “%(name)s”, revision %(number)s. Markings: %(count)s.",
        name=revision.name,
        number=revision.number,
        count=revision.marking_count,
    )
    page = revision.get_absolute_url()
    if revision.is_draft:
        advice = Phrase(
            "It is a draft, and gives no limits until a manager approves it on the page %(page)s, "
            "or this command is repeated with --approve.",
            page=page,
        )
        return [facts, advice]
    sentences = [facts, Phrase("The table is in force.")]
    if count := sum(offer.gauge_count for offer in offers_of(revision, laboratory_basis()) if offer.limits):
        message = Phrase("Gauges that can take its limits on the page %(page)s: %(count)s.")
        sentences.append(message.filled(page=page, count=count))
    return sentences


def _listed(markings: list[str]) -> str:
    return "; ".join(markings[:_LISTED] + ["…"] * (len(markings) > _LISTED))
