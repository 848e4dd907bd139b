"""Plain gauges by ISO 1938-1 as a family of the catalogue."""

import re
from dataclasses import replace
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.doubted_rules import doubted_rule
from standards.iso286.sizes import check_size_exists
from standards.iso1938.figures import SHAFT_QUESTIONS, plug_figures, shaft_figures, shaft_options
from standards.iso1938.gauges import gauge_pair
from standards.iso1938.grading import IsoGrading, grade_doubts
from standards.limits import Confirmations, DesignationError, Limits, UnclearDesignation
from standards.marking import Marking, Word
from standards.plain.family import FAMILY as GOST_FAMILY
from standards.plain.family import marked_elements
from standards.plain.title import plain_title
from standards.plain.workpiece import read_workpiece
from standards.preferences import System
from standards.title_parts import Title, size_text, split_options

_CITATION = "ISO 1938"
_RING_FORMULAS = Phrase("The formulas for rings and snaps are those of DIN 7162, from one source")


class IsoPlainGauges:
    name = "iso-plain"
    rank = 11
    label = Phrase("Plain gauges, ISO")
    standard = "ISO 1938-1:2015"
    examples: tuple[str, ...] = ("25H7 ISO 1938",)
    options: tuple[str, ...] = tuple(question.name for question in SHAFT_QUESTIONS)
    instead_of = GOST_FAMILY.name
    system = System.ISO
    # Part 2 and other editions are not matched, so they are asked about.
    citation = re.compile(
        r"(?<![^\W_])(?:(?:по|to|per) )?(?:(?:DIN|BS|NF|UNI|EN)[ -])*(?:ISO|ИСО)[ -]?1938(?:-1)?"
        r"(?: ?[:-] ?2015)?(?!\w| ?: ?[0-9]{4}|-[0-9])",
        re.IGNORECASE,
    )

    def recognises(self, marking: Marking) -> bool:
        return GOST_FAMILY.recognises(marking)

    def derive(self, marking: Marking, confirmations: Confirmations) -> Limits:
        workpiece = read_workpiece(marking, confirmations, IsoGrading())
        check_size_exists(workpiece.designation, workpiece.zone)
        _refuse_check_gauges(marking)
        doubts = grade_doubts(workpiece, confirmations)
        if workpiece.is_hole:
            _refuse_options(marking)
            options, figures = {}, plug_figures(workpiece, confirmations)
        else:
            options = shaft_options(workpiece, marking.options)
            figures = shaft_figures(options)
            doubts += (doubted_rule("iso1938/ring-formulas", _RING_FORMULAS, confirmations),)
        elements = gauge_pair(workpiece, figures, doubts)
        return Limits(
            designation=" ".join([workpiece.designation, _CITATION, *map("=".join, options.items())]),
            family=self.name,
            standard=self.standard,
            elements=elements,
            marked_elements=marked_elements(marking, workpiece, elements),
            notes=workpiece.notes,
            options=() if workpiece.is_hole else SHAFT_QUESTIONS,
        )

    def title(self, limits: Limits) -> Title:
        size, options = split_options(limits.designation)
        title = plain_title(replace(limits, designation=size))
        details = (
            Phrase("%(symbol)s %(value)s µm", symbol=name.replace("a", "α"), value=Decimal(value))
            for name, value in options.items()
        )
        return title._replace(size=size_text(title.size, details))


FAMILY = IsoPlainGauges()


def _refuse_check_gauges(marking: Marking) -> None:
    if Word.CHECK in marking.words or any(code.startswith("К-") for code in marking.codes):
        message = Phrase(
            "No figures were found for the reference discs of ISO 1938. Enter the limits in a "
            "laboratory's table. If the gauge is made to GOST 21401, cite that."
        )
        raise DesignationError(message)


def _refuse_options(marking: Marking) -> None:
    if marking.options:
        message = Phrase(
            "“%(name)s” is for a ring or snap, not for a plug.", name=next(iter(marking.options))
        )
        raise UnclearDesignation(message)
