"""The metric thread: its designation, basic sizes and tolerances."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import (
    Confirmations,
    Feature,
    Figure,
    IncompleteDesignation,
    Question,
    Shape,
    UnclearDesignation,
    Unit,
)
from standards.marking import Marking, Word
from standards.metric.amendments import amend, crest_flat
from standards.metric.formulas import FORMULAS
from standards.tables import read_rows
from standards.threads.designation import Thread, read_size, read_thread
from standards.threads.formula import Sheet
from standards.threads.kinds import Formulas, Kind, Profile
from standards.threads.options import QUESTIONS
from standards.threads.standard import ThreadStandard, check_field, unknown_class
from standards.threads.workpiece import FROM_MARKING, Need, check_clearance, supplied, zero_deviation

_COARSE = {
    Decimal(row["diameter"]): Decimal(row["pitch"])
    for row in read_rows("standards.metric", "coarse_pitch_mm.csv")
}
_CLEARANCE = ("E", "F", "G", "H", "a", "b", "c", "d", "e", "f", "g", "h")
# Transition (GOST 24834) and interference (GOST 4608) threads.
_TIGHT = ("j", "jh", "jk", "m", "n", "p", "r", "s")
_TIGHT_MINOR = ("C", "D")
# These and plastic threads (GOST 11709) may reuse a class's spelling with figures of their own.
UNTABULATED_STANDARDS = frozenset({"4608", "24834", "11709"})

# The major diameter has grades 4, 6 and 8 only, so these classes are written in full: 7g6g.
_USUAL_MAJOR_GRADES = {3: 4, 5: 6, 7: 6, 9: 8}

# Clause 5.4.
_GO_GRADES = {5: (4,), 7: (6,), 8: (6,), 9: (6,), 10: (9, 6)}

# The pitch from which a NOGO gauge is recommended, by grade: note 7 of table 10, note 3 of table 11.
_NOGO_RING_FROM = {4: "0.4", 6: "0.4", 7: "0.5", 8: "1", 9: "1.25", 10: "1.25"}
_NOGO_PLUG_FROM = {4: "0.4", 5: "0.4", 6: "0.4", 7: "0.5", 8: "0.8", 9: "0.8"}


class MetricThread(ThreadStandard):
    name = "metric-thread"
    package = "metric"
    word = Word.METRIC
    prefix = "M"
    standard = "GOST 24997-2004"
    thread_standard = Phrase("GOST 16093 (ISO 965-1)")
    angle = Decimal(60)
    diameters = (Decimal(1), Decimal(600))
    formulas = FORMULAS
    setting_offset = ("T_R/2", Phrase("GOST 24997-2004, table 10, reads T_R/2; T_R/2 + T_CP/2 is suspected"))
    crest_limits = ("d + es_d", "D1 + EI_D1")
    short_engagement_counts = True

    def read(self, marking: Marking) -> Thread:
        size = read_size(marking)
        self.check_size(size.diameter, size.pitch)
        pitch = size.pitch or _COARSE.get(size.diameter)
        if pitch is None:
            message = Phrase(
                "M%(diameter)s has no coarse pitch. Give the pitch, as in M12x1.5-6g.", diameter=size.diameter
            )
            raise UnclearDesignation(message)
        thread = read_thread(marking, size, pitch, Phrase("M12-6H, M12x1.5-6g"))
        if thread.crest == thread.field:
            thread = replace(thread, crest=None)
        _check_class(thread)
        _ask_for_crest_grade(marking, thread)
        if marking.cited_standards & UNTABULATED_STANDARDS:
            zero = zero_deviation(thread)
            needs = [
                Need(need.symbol, zero if zero and zero.symbol == need.symbol else None)
                for need in self.needs(thread, {})
            ]
            supplied(thread, needs, thread.designation(self.size_text(thread)))
        return thread

    def size_text(self, thread: Thread) -> str:
        size = f"M{thread.diameter:f}"
        if thread.starts > 1:
            return f"{size}xPh{thread.lead:f}P{thread.pitch:f}"
        return size if _COARSE.get(thread.diameter) == thread.pitch else f"{size}x{thread.pitch:f}"

    def needs(self, thread: Thread, confirmations: Confirmations) -> list[Need]:
        field, crest = thread.field, thread.crest or thread.field
        if field.position in _TIGHT:
            return [Need(symbol, None) for symbol in ("es", "Td2", "es_d", "Td", "es_d1")]
        deviation, tolerance, crest_tolerance = (
            ("EI", "TD2", "TD1") if thread.is_internal else ("es", "Td2", "Td")
        )
        row = self.deviations.row(pitch=thread.pitch)
        shift = Need(
            deviation, row.figure(field.position, confirmations, deviation) or zero_deviation(thread)
        )
        if crest.position in _TIGHT_MINOR:
            return [shift, *(Need(symbol, None) for symbol in ("TD2", "EI_D1", "TD1"))]
        row = self.crest_tolerances.row(pitch=thread.pitch)
        return [
            shift,
            Need(tolerance, self.pitch_diameter_tolerance(thread, field.grade, confirmations)),
            Need(
                crest_tolerance,
                row.figure(f"{crest_tolerance}_{crest.grade}", confirmations, crest_tolerance),
            ),
        ]

    def add_sizes(self, thread: Thread, sheet: Sheet) -> None:
        letter, deviation = ("D", "EI") if thread.is_internal else ("d", "es")
        sheet.add(Figure(letter, thread.diameter, Unit.MM, FROM_MARKING))
        for index, factor in ((2, Decimal("0.649519")), (1, Decimal("1.082532"))):
            size = (thread.diameter - factor * thread.pitch).quantize(Decimal("0.001"), ROUND_HALF_UP)
            source = Phrase("GOST 24705: the diameter less %(factor)s P, rounded to 1 µm", factor=factor)
            sheet.add(Figure(f"{letter}{index}", size, Unit.MM, source))
        sheet.add(Figure("H", Decimal("0.866025") * thread.pitch, Unit.MM, Phrase("0.866025 P")))
        # In a clearance thread one deviation shifts all three diameters.
        for symbol in ("EI_D1",) if thread.is_internal else ("es_d", "es_d1"):
            if symbol not in sheet:
                sheet.add(replace(sheet[deviation], symbol=symbol))

    def go_grades(self, thread: Thread) -> tuple[int, ...]:
        return () if is_tight(thread) else _GO_GRADES.get(thread.field.grade, ())

    def roots(self, kind: Kind, thread: Thread) -> tuple[str, ...]:
        is_plug = kind.shape == Shape.PLUG
        if kind.profile == Profile.FULL:
            return ("b2", "r2") if is_plug else ("b1", "r1")
        # Clause 4.6: only at a fine pitch may a radius replace the groove of a truncated profile.
        if thread.pitch > (1 if is_plug else Decimal("1.25")):
            return ()
        return ("r2",) if is_plug else ("r1",)

    def own_figures(self, thread: Thread, confirmations: Confirmations) -> Iterator[Figure]:
        yield crest_flat(confirmations)
        for column in ("F3_min", "F3_max"):
            height = self.profile.row(pitch=thread.pitch).figure(column, confirmations)
            if height and height.unconfirmed_key:
                source = Phrase(
                    "%(source)s; note 2 there puts the middle of F3 at %(middle)s mm",
                    source=height.source,
                    middle=_middle_height(thread.pitch),
                )
                yield replace(height, source=source)

    def own_options(self, thread: Thread) -> tuple[Question, ...]:
        return (QUESTIONS["root"], QUESTIONS["groups"])

    def amended(
        self, kind: Kind, rows: Mapping[int, Formulas], thread: Thread, sheet: Sheet, go_sheet: Sheet
    ) -> tuple[Formulas, Sheet, tuple[Feature, ...]]:
        return amend(kind, rows, thread, sheet, go_sheet)

    def notes(self, thread: Thread) -> Iterator[Phrase]:
        if not thread.is_internal:
            yield Phrase("Adjustable rings 4 and 14 have no pitch-diameter limits either.")
        least = (_NOGO_PLUG_FROM if thread.is_internal else _NOGO_RING_FROM).get(thread.field.grade)
        if least and thread.pitch < Decimal(least):
            yield Phrase(
                "In this grade a NOGO thread gauge is recommended from a pitch of %(pitch)s mm. "
                "Measure finer threads instead.",
                pitch=Decimal(least),
            )


def _middle_height(pitch: Decimal) -> Decimal:
    """The mean of F3 by note 2 under table 2."""
    beyond_pitch_line = "0.2" if pitch <= 2 else "0.15" if pitch < Decimal("4.5") else "0.1"
    return (pitch / 10 + Decimal(beyond_pitch_line) * pitch).normalize()


def is_tight(thread: Thread) -> bool:
    return thread.field.position in _TIGHT or (
        thread.crest is not None and thread.crest.position in _TIGHT_MINOR
    )


def _ask_for_crest_grade(marking: Marking, thread: Thread) -> None:
    field = thread.field
    grade = _USUAL_MAJOR_GRADES.get(field.grade)
    is_tabulated = field.position in _CLEARANCE and not marking.cited_standards & UNTABULATED_STANDARDS
    if grade and is_tabulated and not (thread.is_internal or thread.crest or thread.option("Td")):
        message = Phrase(
            "The major diameter has no grade %(grade)s. Is “%(text)s” short for %(usual)s? "
            "Then write that; otherwise give its tolerance Td.",
            grade=field.grade,
            text=str(field),
            usual=f"{field}{grade}{field.position}",
        )
        raise IncompleteDesignation(message, [QUESTIONS["Td"]])


def _check_class(thread: Thread) -> None:
    check_field(thread, range(2, 11), (*_CLEARANCE, *_TIGHT))
    field, crest = thread.field, thread.crest
    if field.position in _CLEARANCE:
        check_clearance(thread)
    if crest is None:
        return
    if field.position in _TIGHT:
        positions: tuple[str, ...] = (*_CLEARANCE, *_TIGHT)
    else:
        positions = (field.position, *(_TIGHT_MINOR if field.position == "H" else ()))
    if crest.position not in positions or not 2 <= crest.grade <= 10:
        raise unknown_class(thread)
