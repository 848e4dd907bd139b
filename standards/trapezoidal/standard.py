"""The trapezoidal thread: its designation, basic sizes and tolerances."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, Figure, UnclearDesignation, Unit
from standards.marking import Marking, Word
from standards.threads.designation import Field, Thread, read_size, read_thread
from standards.threads.formula import Sheet
from standards.threads.kinds import Kind, Profile
from standards.threads.standard import ThreadStandard, check_field, unknown_class
from standards.threads.workpiece import FROM_MARKING, Need, check_clearance, settled, zero_deviation
from standards.trapezoidal.formulas import FORMULAS

_GRADES = range(6, 11)
_USUAL_CRESTS = (Field(4, "h"), Field(4, "H"))
_BASIC_SIZES = {"d2": "d − P/2", "D2": "d − P/2", "D1": "d − P", "d3": "d − P − 2·ac", "D4": "d + 2·ac"}


class TrapezoidalThread(ThreadStandard):
    name = "trapezoidal"
    package = "trapezoidal"
    word = Word.TRAPEZOIDAL
    prefix = "Tr"
    standard = "GOST 10071-89"
    thread_standard = Phrase("ISO 2903 (GOST 9562)")
    angle = Decimal(30)
    diameters = (Decimal(8), Decimal(640))
    formulas = FORMULAS
    setting_offset = ("T_CP/2", Phrase("GOST 10071-89, table 10, reads T_CP/2; T_R/2 + T_CP/2 is suspected"))
    crest_limits = ("d", "D1")
    short_engagement_counts = False

    def read(self, marking: Marking) -> Thread:
        size = read_size(marking)
        self.check_size(size.diameter, size.pitch)
        if size.pitch is None:
            raise UnclearDesignation(Phrase("A trapezoidal thread needs its pitch, as in Tr40x7-7e."))
        thread = read_thread(marking, size, size.pitch, Phrase("Tr32x6-7H, Tr40x7-7e"))
        if thread.crest in _USUAL_CRESTS:
            thread = replace(thread, crest=None)
        check_field(thread, _GRADES, ("H", "c", "e", "g", "h"))
        check_clearance(thread)
        if thread.crest not in (None, Field(6, "h")):
            raise unknown_class(thread)
        if thread.length_group == "S":
            raise UnclearDesignation(Phrase("A trapezoidal thread has the engagement groups N and L, not S."))
        return thread

    def size_text(self, thread: Thread) -> str:
        size = f"Tr{thread.diameter:f}x{thread.lead:f}"
        return f"{size}(P{thread.pitch:f})" if thread.starts > 1 else size

    def needs(self, thread: Thread, confirmations: Confirmations) -> list[Need]:
        tolerance = self.pitch_diameter_tolerance(thread, thread.field.grade, confirmations)
        crests = self.crest_tolerances.row(pitch=thread.pitch)
        if thread.is_internal:
            return [Need("TD2", tolerance), Need("TD1", crests.figure("TD1_4", confirmations, "TD1"))]
        deviation = self.deviations.row(pitch=thread.pitch).figure(thread.field.position, confirmations, "es")
        crest = crests.figure(f"Td_{thread.crest.grade if thread.crest else 4}", confirmations, "Td")
        return [Need("es", deviation or zero_deviation(thread)), Need("Td2", tolerance), Need("Td", crest)]

    def pitch_diameter_tolerance(
        self, thread: Thread, grade: int, confirmations: Confirmations
    ) -> Figure | None:
        """The tables are for one start. With more, the tolerance may be wider."""
        figure = super().pitch_diameter_tolerance(thread, grade, confirmations)
        if figure is None or thread.starts == 1:
            return figure
        row = self.pitch_diameter_tolerances.row(pitch=thread.pitch, within=thread.diameter)
        source = Phrase(
            "%(source)s; for one start, not for %(starts)s", source=row.source, starts=thread.starts
        )
        return settled(
            figure, f"{row.key}/{figure.symbol}_{grade}/{thread.starts}-starts", source, confirmations
        )

    def add_sizes(self, thread: Thread, sheet: Sheet) -> None:
        sheet.add(Figure("d", thread.diameter, Unit.MM, FROM_MARKING))
        sheet.add(replace(sheet["ac"], source=Phrase("GOST 24737: the crest clearance")))
        if thread.is_internal:
            sheet.add(zero_deviation(thread))
        for symbol, formula in _BASIC_SIZES.items():
            source = Phrase("GOST 24737: %(formula)s", formula=formula)
            sheet.add(Figure(symbol, sheet.exact(formula), Unit.MM, source), *sheet.inputs(formula))

    def go_grades(self, thread: Thread) -> tuple[int, ...]:
        """Note 2 under table 5."""
        return tuple(range(_GRADES[0], thread.field.grade))

    def roots(self, kind: Kind, thread: Thread) -> tuple[str, ...]:
        return ("r2",) if kind.profile == Profile.FULL else ()

    def notes(self, thread: Thread) -> Iterator[Phrase]:
        if thread.starts > 1:
            yield Phrase(
                "GOST 10071-89 is for single-start threads; its formulas are applied here by the pitch. "
                "Compare the limits with the gauge's drawing."
            )
        if not thread.is_internal:
            yield Phrase("At a lead angle over 4°, the profile of a snap's rollers must be corrected.")
