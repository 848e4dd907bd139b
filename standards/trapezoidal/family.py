"""Trapezoidal thread gauges as a family of the catalogue."""

import re

from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, Limits
from standards.marking import Marking
from standards.threads.deriving import derive_thread_limits, is_named_in_words
from standards.threads.options import KIND, QUESTIONS
from standards.threads.title import thread_title
from standards.title_parts import Title
from standards.trapezoidal.standard import TrapezoidalThread

_START = re.compile(r"[Tt][RrPp]\.? ?[0-9]")
_STANDARD = TrapezoidalThread()


class TrapezoidalGauges:
    name = _STANDARD.name
    rank = 30
    label = Phrase("Trapezoidal thread gauges")
    standard = _STANDARD.standard
    examples: tuple[str, ...] = ("Tr40x7-7e", "Tr32x6-7H")
    options: tuple[str, ...] = (*QUESTIONS, KIND)
    own_words: tuple[re.Pattern[str], ...] = ()

    def recognises(self, marking: Marking) -> bool:
        return _START.match(marking.body) is not None or is_named_in_words(_STANDARD, marking)

    def derive(self, marking: Marking, confirmations: Confirmations) -> Limits:
        return derive_thread_limits(_STANDARD, marking, confirmations)

    def title(self, limits: Limits) -> Title:
        return thread_title(limits)


FAMILY = TrapezoidalGauges()
