"""Checking what is said of a gauge, before anything is saved."""

from typing import Any

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.laboratory.models import LONGEST_INTERVAL_MONTHS
from gaugetrack.registry.choices import Policy
from gaugetrack.registry.models import DETAIL_FIELDS, Gauge

DESCRIPTION_FIELDS = ("number", "location", "maker", "note", *DETAIL_FIELDS)
TERM_FIELDS = ("interval_months", "policy", "gaugings_limit")
HIGHEST_GAUGINGS_LIMIT = 10**9

_LONGEST = {each.name: each.max_length or 0 for each in Gauge._meta.fields if each.name in DESCRIPTION_FIELDS}


def checked_description(**description: str) -> dict[str, str]:
    checked = {
        name: checked_text(text, field=name, limit=_LONGEST[name], multiline=name == "note")
        for name, text in description.items()
    }
    if checked.get("number") == "":
        raise Refusal(Phrase("Give the gauge's inventory number."), field="number", code="required")
    return checked


def checked_interval(months: int | None) -> int | None:
    if months is not None and not 1 <= months <= LONGEST_INTERVAL_MONTHS:
        message = Phrase("The interval must be from 1 to %(most)s months.", most=LONGEST_INTERVAL_MONTHS)
        raise Refusal(message, field="interval_months")
    return months


def checked_terms(terms: dict[str, Any]) -> dict[str, Any]:
    """Any of `TERM_FIELDS`."""
    checked_interval(terms.get("interval_months"))
    if terms.get("policy", "") not in ("", *Policy.values):
        message = Phrase(
            "There is no such policy. The policies are: %(names)s.", names=", ".join(Policy.values)
        )
        raise Refusal(message, field="policy")
    limit = terms.get("gaugings_limit")
    if limit is not None and not 1 <= limit <= HIGHEST_GAUGINGS_LIMIT:
        message = Phrase("The limit on gaugings must be from 1 to %(most)s.", most=HIGHEST_GAUGINGS_LIMIT)
        raise Refusal(message, field="gaugings_limit")
    return terms
