"""Many protocols, or many passports, in one file."""

from collections.abc import Iterator, Sequence
from itertools import chain

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.models import Gauge, OwnField
from inspection.documents.blocks import Document, bound
from inspection.documents.left_out import Numbers, at_most, left_out_page, no_gauges, nothing_to_print
from inspection.documents.passport import passport_document
from inspection.documents.protocol import protocol_document
from inspection.documents.typesetting import Pdf
from inspection.ledger.models import Inspection
from inspection.records.selectors import all_records
from inspection.standing.cases import case_of

MOST_DOCUMENTS = 500
_RECORDS_AT_ONCE = 50


def protocols_pdf(gauges: QuerySet[Gauge]) -> Pdf:
    """Each gauge's latest valid record. Those that have none are named on the first page."""
    record_ids: list[int] = []
    without: dict[str, list[str]] = {}
    for gauge in at_most(MOST_DOCUMENTS, gauges):
        if latest := case_of(gauge).latest:
            record_ids.append(latest.pk)
        else:
            without.setdefault(_why_no_protocol(gauge), []).append(gauge.number)
    if not record_ids:
        message = Phrase("None of these gauges has a valid record, so there is no protocol: %(numbers)s.")
        raise nothing_to_print(message, Numbers.of(gauges))
    first = left_out_page({cause: Numbers(numbers, len(numbers)) for cause, numbers in without.items()})
    return Pdf("protocols", bound(_("Protocols"), chain(first, _protocols(record_ids))))


def record_protocols_pdf(records: QuerySet[Inspection]) -> Pdf:
    """Voided ones too, with their stamp."""
    record_ids = list(records.values_list("pk", flat=True)[: MOST_DOCUMENTS + 1])
    if not record_ids:
        raise Refusal(Phrase("No record matches, so there is nothing to print."), code="no_records")
    if len(record_ids) > MOST_DOCUMENTS:
        message = Phrase(
            "%(count)s records match, and one file holds at most %(most)s protocols. Narrow the list.",
            count=records.count(),
            most=MOST_DOCUMENTS,
        )
        raise Refusal(message, code="too_many")
    return Pdf("protocols", bound(_("Protocols"), _protocols(record_ids)))


def passports_pdf(gauges: QuerySet[Gauge]) -> Pdf:
    chosen = at_most(MOST_DOCUMENTS, gauges)
    if not chosen:
        raise no_gauges()
    laboratory, own_fields = Laboratory.current(), list(OwnField.objects.all())
    passports = (passport_document(gauge, laboratory, own_fields) for gauge in chosen)
    return Pdf("passports", bound(_("Passports"), passports))


def _why_no_protocol(gauge: Gauge) -> str:
    if gauge.repaired_at:
        return _("No valid record since the repair")
    return _("Only dates from the earlier register") if gauge.has_carried_dates else _("No valid record")


def _protocols(record_ids: Sequence[int]) -> Iterator[Document]:
    for first in range(0, len(record_ids), _RECORDS_AT_ONCE):
        some = record_ids[first : first + _RECORDS_AT_ONCE]
        records = all_records().select_related("letterhead", "approval").in_bulk(some)
        yield from (protocol_document(records[pk]) for pk in some)
