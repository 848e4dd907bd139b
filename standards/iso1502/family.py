"""Metric thread gauges by ISO 1502 as a family of the catalogue."""

import re

from gaugetrack.common.phrases import Phrase
from standards.iso1502.standard import OPTIONS, IsoMetricThread
from standards.limits import Confirmations, Limits
from standards.marking import Marking
from standards.metric.family import FAMILY as GOST_FAMILY
from standards.preferences import System
from standards.threads.deriving import derive_thread_limits
from standards.threads.options import KIND
from standards.threads.title import thread_title
from standards.title_parts import Title

_STANDARD = IsoMetricThread()


class IsoThreadGauges:
    name = _STANDARD.name
    rank = 21
    label = Phrase("Metric thread gauges, ISO")
    standard = _STANDARD.standard
    examples: tuple[str, ...] = ("M10-6g ISO 1502", "M12x1.5-6H ISO 1502")
    options: tuple[str, ...] = (*OPTIONS, KIND)
    instead_of = GOST_FAMILY.name
    system = System.ISO
    citation = re.compile(
        r"(?<![^\W_])(?:(?:по|to|per) )?(?:(?:DIN|BS|NF|UNI|EN)[ -])*(?:ISO|ИСО)[ -]?1502"
        r"(?: ?[:-] ?1996)?(?![\w:])",
        re.IGNORECASE,
    )

    def recognises(self, marking: Marking) -> bool:
        return GOST_FAMILY.recognises(marking)

    def derive(self, marking: Marking, confirmations: Confirmations) -> Limits:
        return derive_thread_limits(_STANDARD, marking, confirmations)

    def title(self, limits: Limits) -> Title:
        return thread_title(limits)


FAMILY = IsoThreadGauges()
