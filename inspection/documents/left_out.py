"""The page that names the selected gauges for which a file has nothing."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge
from inspection.documents.blocks import Document, composed, paragraph, subheading, title

MOST_NAMED = 1000
_MOST_IN_A_REFUSAL = 20


class Numbers(NamedTuple):
    """Some gauges' inventory numbers, and how many gauges there are in all."""

    first: Sequence[str]
    total: int

    @classmethod
    def of(cls, gauges: QuerySet[Gauge]) -> "Numbers":
        return cls(list(gauges.values_list("number", flat=True)[:MOST_NAMED]), gauges.count())

    def listed(self, most: int = MOST_NAMED) -> Phrase:
        named = self.first[:most]
        if len(named) == self.total:
            return Phrase.verbatim("; ".join(named))
        return Phrase(
            "%(numbers)s and %(count)s more", numbers="; ".join(named), count=self.total - len(named)
        )


def left_out_page(by_cause: Mapping[str, Numbers]) -> list[Document]:
    """None if no gauge is left out."""
    name = _("Gauges left out of this file")
    blocks = [
        block
        for cause, numbers in by_cause.items()
        if numbers.total
        for block in (subheading(f"{cause}: {numbers.total}"), paragraph(numbers.listed()))
    ]
    return [composed(name, [title(name), *blocks])] if blocks else []


def nothing_to_print(message: Phrase, numbers: Numbers) -> Refusal:
    """`message` has a place for `numbers`."""
    if not numbers.total:
        return no_gauges()
    return Refusal(message.filled(numbers=numbers.listed(_MOST_IN_A_REFUSAL)), code="nothing_to_print")


def no_gauges() -> Refusal:
    return Refusal(Phrase("No gauge matches, so there is nothing to print."), code="no_gauges")


def at_most(most: int, gauges: QuerySet[Gauge]) -> list[Gauge]:
    """A file is never cut short: more than it holds are refused."""
    chosen = list(gauges.defer("search_text")[: most + 1])
    if len(chosen) > most:
        message = Phrase(
            "%(count)s gauges match, and one such file holds at most %(most)s. Narrow the list.",
            count=gauges.count(),
            most=most,
        )
        raise Refusal(message, code="too_many")
    return chosen
