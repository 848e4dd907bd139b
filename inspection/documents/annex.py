"""The protocol, followed by its uncertainty budgets."""

from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from inspection.documents.blocks import bound, day, paragraph, title
from inspection.documents.budget import budget_blocks
from inspection.documents.forms import DocumentForm
from inspection.documents.printing import _cleaned, pdf_response
from inspection.documents.protocol import protocol_document
from inspection.documents.statements import record_document
from inspection.documents.typesetting import Pdf
from inspection.ledger.models import Inspection
from inspection.records.selectors import all_records


def annexed_pdf(record: Inspection) -> Pdf:
    name = _("Annex to protocol № %(id)s") % {"id": record.pk}
    budgets = budget_blocks(record) or [paragraph(_("No uncertainty budget was kept with this record."))]
    running = f"{name} · {day(record.date)} · {record.gauge_number}"
    annex = record_document(record, running, [title(name, _("Uncertainty budget")), *budgets])
    whole = _("Inspection protocol № %(id)s") % {"id": record.pk}
    return Pdf(f"protocol-{record.pk}-budget", bound(whole, [protocol_document(record), annex]))


def protocol_with_annex(query: QueryDict, pk: int) -> HttpResponse:
    record = get_object_or_404(all_records(), pk=pk)
    return pdf_response(lambda: annexed_pdf(record), language=_cleaned(DocumentForm(query))["lang"])
