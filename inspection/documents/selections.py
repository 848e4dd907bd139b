"""What can be printed for a selection of gauges, as one file."""

from collections.abc import Callable
from typing import NamedTuple

from django.db.models import QuerySet

from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge
from inspection.documents.labels import MOST_LABELS, labels_pdf
from inspection.documents.stock import STOCKS, USUAL_SHEET
from inspection.documents.typesetting import Pdf


class Print(NamedTuple):
    """`make` prints in the active language. It refuses an empty selection, and one of more than `most`."""

    label: Phrase
    make: Callable[[QuerySet[Gauge]], Pdf]
    most: int


PRINTS = {
    "labels": Print(Phrase("Labels"), lambda gauges: labels_pdf(gauges, STOCKS[USUAL_SHEET]), MOST_LABELS),
}
