"""A record's uncertainty budgets and its results' probabilities of conformance, in print."""

from django.utils.translation import gettext as _

from gaugetrack.web.templatetags.display import ABSENT, figure
from inspection.documents.blocks import Block, Column, footnote, paragraph, subheading, table
from inspection.ledger.models import Inspection
from inspection.records.budget_tables import budget_tables, probability_text

_SHARES = (30, 13, 16, 10, 12, 14, 5, 8)


def budget_blocks(record: Inspection) -> list[Block]:
    """Empty if the record has no budget."""
    blocks = []
    for each in budget_tables(record):
        blocks.append(subheading(each.title))
        if each.rows:
            columns = [Column(each.columns[0], _SHARES[0])]
            columns += (Column(*pair, "center") for pair in zip(each.columns[1:], _SHARES[1:], strict=True))
            blocks.append(table(columns, each.rows))
        blocks += map(paragraph, filter(None, (each.result, *each.warnings)))
    return [*blocks, *_probabilities(record)] if blocks else []


def _probabilities(record: Inspection) -> list[Block]:
    columns = [
        Column(_("Result"), 50),
        Column(_("Place"), 15, "center"),
        Column(_("Value"), 15, "center"),
        Column(_("Probability of conformance"), 20, "center"),
    ]
    rows = [
        [
            f"{measured.element.label} · {measured.feature.label}",
            judged.reading.place or ABSENT,
            figure(measured.ruler.number(judged.value)),
            probability_text(record.conformance_of(judged)),
        ]
        for measured in record.measured_features
        for judged in measured.readings
        if judged.uncertainty
    ]
    note = _(
        "U = k·u covers 95.45 percent. The probability is that of the true size lying within the limits "
        "that decide acceptance, for a normal distribution."
    )
    return [subheading(_("Probability of conformance")), table(columns, rows), footnote(note)] if rows else []
