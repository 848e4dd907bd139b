"""Depth and step gauges as a family of the catalogue."""

from gaugetrack.common.phrases import Phrase
from standards.depth.gauges import gauge_sides
from standards.depth.schemes import SCHEMES, WHICH_SCHEME, Scheme
from standards.depth.title import depth_title
from standards.depth.wording import SCHEME_OPTIONS, WORDS_READ, read_wording, speaks_of_depth
from standards.depth.workpiece import read_workpiece
from standards.limits import (
    Confirmations,
    IncompleteDesignation,
    Limits,
    UnclearDesignation,
)
from standards.marking import Marking, Word
from standards.title_parts import Title

# A plug or a snap is only the form that a depth or step gauge may take.
_OWN_WORDS = frozenset({Word.DEPTH, Word.PLUG, Word.SNAP, Word.HOLE, Word.SHAFT, Word.PLAIN})
_OTHER_STANDARDS = frozenset({"21401", "24109", "24997", "10071"})


class DepthGauges:
    name = "depth"
    rank = 50
    label = Phrase("Depth and step gauges")
    standard = "GOST 2534-77"
    examples: tuple[str, ...] = ("depth 50h11 scheme=1", "depth 100 +0.2 -0.2 scheme=3")
    options: tuple[str, ...] = SCHEME_OPTIONS
    own_words = WORDS_READ

    def recognises(self, marking: Marking) -> bool:
        return Word.DEPTH in marking.words or "2534" in marking.cited_standards or speaks_of_depth(marking)

    def derive(self, marking: Marking, confirmations: Confirmations) -> Limits:
        _check_kind(marking)
        wording = read_wording(marking)
        workpiece = read_workpiece(wording.size, confirmations)
        scheme = _scheme(wording.schemes)
        return Limits(
            designation=f"depth {workpiece.text} scheme={scheme.number}",
            family=self.name,
            standard=self.standard,
            elements=gauge_sides(workpiece, scheme),
            marked_elements=tuple(sorted(wording.sides)),
            notes=(scheme.label, *workpiece.notes),
        )

    def title(self, limits: Limits) -> Title:
        return depth_title(limits)


FAMILY = DepthGauges()


def _check_kind(marking: Marking) -> None:
    if cited := marking.cited_standards & _OTHER_STANDARDS:
        message = Phrase(
            "The marking is that of a depth gauge, but GOST %(number)s is for another kind.",
            number=min(cited),
        )
        raise UnclearDesignation(message)
    only_plain_is_named = Word.PLAIN in marking.words and Word.DEPTH not in marking.words
    if only_plain_is_named or not marking.words <= _OWN_WORDS:
        raise UnclearDesignation(Phrase("The marking names a depth gauge and another kind too. Which is it?"))
    if marking.codes:
        message = Phrase(
            "A depth gauge has no %(code)s. Its sides are Б (MAX) and М (MIN).", code=marking.codes[0]
        )
        raise UnclearDesignation(message)


def _scheme(named: frozenset[str]) -> Scheme:
    if not named:
        message = Phrase(
            "GOST 2534-77 needs to know how the sides wear. Add scheme=1 if both get smaller, "
            "scheme=2 if both get larger, or scheme=3 if Б gets smaller and М larger."
        )
        raise IncompleteDesignation(message, [WHICH_SCHEME])
    first, *others = sorted(named)
    if others:
        message = Phrase("Is it scheme %(first)s or scheme %(second)s?", first=first, second=others[0])
        raise UnclearDesignation(message)
    if first not in SCHEMES:
        raise UnclearDesignation(Phrase("GOST 2534-77 has schemes 1, 2 and 3, not “%(text)s”.", text=first))
    return SCHEMES[first]
