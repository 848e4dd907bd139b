"""Metric thread gauges as a family of the catalogue."""

import re

from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, Limits
from standards.marking import Marking, Word
from standards.metric.standard import MetricThread
from standards.threads.deriving import derive_thread_limits, is_named_in_words
from standards.threads.options import KIND, QUESTIONS
from standards.threads.title import thread_title
from standards.title_parts import Title

_START = re.compile(r"[Mm] ?[0-9]")
_STANDARD = MetricThread()


class MetricThreadGauges:
    name = _STANDARD.name
    rank = 20
    label = Phrase("Metric thread gauges")
    standard = _STANDARD.standard
    examples: tuple[str, ...] = ("M10-6g", "M12x1.5-6H", "M20x1.5-7g6g-LH")
    options: tuple[str, ...] = (*QUESTIONS, KIND)
    own_words: tuple[re.Pattern[str], ...] = ()

    def recognises(self, marking: Marking) -> bool:
        # On a depth gauge, М names the smaller side.
        if Word.DEPTH in marking.words:
            return False
        return _START.match(marking.body) is not None or is_named_in_words(_STANDARD, marking)

    def derive(self, marking: Marking, confirmations: Confirmations) -> Limits:
        return derive_thread_limits(_STANDARD, marking, confirmations)

    def title(self, limits: Limits) -> Title:
        return thread_title(limits)


FAMILY = MetricThreadGauges()
