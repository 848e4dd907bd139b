"""Plain gauges as a family of the catalogue."""

import re
from collections.abc import Iterator

from gaugetrack.common.phrases import Phrase
from standards.iso286.sizes import SIZE, check_size_exists
from standards.limits import Confirmations, Element, Limits, UnclearDesignation
from standards.marking import Marking, Word
from standards.plain.gauges import gauge_set
from standards.plain.title import plain_title
from standards.plain.tolerances import field_sharing_go
from standards.plain.workpiece import Workpiece, read_workpiece
from standards.title_parts import Title

_OWN_WORDS = frozenset({Word.PLUG, Word.SNAP, Word.RING, Word.CHECK, Word.HOLE, Word.SHAFT, Word.PLAIN})
_THREAD_STANDARDS = frozenset({"24997", "10071"})
# A size such as 50h11 has other limits on a keyway or a depth gauge, so their signs leave it to them.
_KEYWAY_AND_DEPTH_STANDARDS = frozenset({"24109", "2534"})
_KEYWAY_OR_DEPTH = re.compile(r"шпон[ко]|\bпаз|схем|\bсх\b|scheme", re.IGNORECASE)
_AS_CHECK_GAUGE = {"ПР": "К-ПР", "НЕ": "К-НЕ"}


class PlainGauges:
    name = "plain"
    rank = 10
    label = Phrase("Plain gauges")
    standard = "GOST 21401-75"
    examples: tuple[str, ...] = ("25H7", "40f7", "hole 195 +0.060 0", "shaft 60 -0.010 -0.110")
    options: tuple[str, ...] = ()
    own_words: tuple[re.Pattern[str], ...] = ()

    def recognises(self, marking: Marking) -> bool:
        if marking.cited_standards & _KEYWAY_AND_DEPTH_STANDARDS:
            return False
        if _KEYWAY_OR_DEPTH.search(" ".join((marking.typed_body, *marking.options))):
            return False
        return marking.words <= _OWN_WORDS and SIZE.match(marking.body) is not None

    def derive(self, marking: Marking, confirmations: Confirmations) -> Limits:
        if cited := marking.cited_standards & _THREAD_STANDARDS:
            message = Phrase(
                "The marking is that of a plain gauge, but GOST %(number)s is for another kind.",
                number=min(cited),
            )
            raise UnclearDesignation(message)
        workpiece = read_workpiece(marking, confirmations)
        check_size_exists(workpiece.designation, workpiece.zone)
        elements = gauge_set(workpiece, confirmations)
        marked = marked_elements(marking, workpiece, elements)
        notes = tuple(_notes(workpiece, elements))
        return Limits(workpiece.designation, self.name, self.standard, elements, marked, notes)

    def title(self, limits: Limits) -> Title:
        return plain_title(limits)


FAMILY = PlainGauges()


def marked_elements(marking: Marking, workpiece: Workpiece, elements: tuple[Element, ...]) -> tuple[str, ...]:
    codes = marking.codes
    if Word.CHECK in marking.words:
        if not codes:
            return tuple(element.code for element in elements if not element.default)
        codes = tuple(_AS_CHECK_GAUGE.get(code, code) for code in codes)
    for code in codes:
        if not any(code in element.aliases for element in elements):
            message = Phrase(
                "%(designation)s has no gauge %(code)s. Its gauges are %(codes)s.",
                designation=workpiece.designation,
                code=code,
                codes=", ".join(element.aliases[0] for element in elements),
            )
            raise UnclearDesignation(message)
    return tuple(element.code for element in elements if not set(codes).isdisjoint(element.aliases))


def _notes(workpiece: Workpiece, elements: tuple[Element, ...]) -> Iterator[Phrase]:
    yield from workpiece.notes
    if finer := field_sharing_go(workpiece):
        yield Phrase(
            "The GO plug of %(finer)s has the same sizes and serves for this field too.",
            finer=f"{workpiece.zone.nominal:f}{finer}",
        )
    # The tables do print such sizes, as for h17 at 1 mm.
    for element in elements:
        if any(feature.new_min is not None and feature.new_min <= 0 for feature in element.features):
            yield Phrase("Gauge %(code)s cannot be made: its size is zero or less.", code=element.code_label)
