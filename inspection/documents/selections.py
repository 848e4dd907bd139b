"""What can be printed for a selection of gauges, as one file."""

from collections.abc import Callable
from typing import NamedTuple

from django.db.models import QuerySet

from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge
from inspection.documents.binders import MOST_DOCUMENTS, passports_pdf, protocols_pdf
from inspection.documents.labels import MOST_LABELS, labels_pdf
from inspection.documents.recall import MOST_RECALLED, recall_sheets_pdf
from inspection.documents.stock import STOCKS, USUAL_SHEET
from inspection.documents.typesetting import Pdf
from inspection.documents.write_off import MOST_IN_AN_ACT, write_off_act_pdf


class Print(NamedTuple):
    """`make` prints in the active language. It refuses to print nothing, or more than `most` gauges.

    Each name in `PRINTS` is also that of a route which takes the register's filters.
    """

    label: Phrase
    make: Callable[[QuerySet[Gauge]], Pdf]
    most: int


PRINTS = {
    "labels": Print(Phrase("Labels"), lambda gauges: labels_pdf(gauges, STOCKS[USUAL_SHEET]), MOST_LABELS),
    "protocols": Print(Phrase("Protocols"), protocols_pdf, MOST_DOCUMENTS),
    "passports": Print(Phrase("Passports"), passports_pdf, MOST_DOCUMENTS),
    "write-off-act": Print(Phrase("Write-off act"), write_off_act_pdf, MOST_IN_AN_ACT),
    "recall-sheets": Print(Phrase("Recall sheets"), recall_sheets_pdf, MOST_RECALLED),
}
