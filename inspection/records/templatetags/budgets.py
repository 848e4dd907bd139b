from django import template

from inspection.judging.readings import JudgedReading
from inspection.ledger.models import Inspection
from inspection.records.budget_tables import budget_tables, probability_text

register = template.Library()
register.filter(budget_tables)


@register.filter
def conformance_in(judged: JudgedReading, record: Inspection) -> str:
    return probability_text(record.conformance_of(judged))
