"""Gauges for G pipe threads as a family of the catalogue."""

from gaugetrack.common.phrases import Phrase
from standards.family import Claim
from standards.limits import Confirmations, DesignationError, Limits, UnclearDesignation
from standards.marking import Marking, Word
from standards.marking.reader import STANDARD
from standards.pipe.designation import PipeThread, find_pipe_thread
from standards.pipe.plugs import plug_pair
from standards.pipe.workpiece import check_pitch, thread_figures, workpiece_sizes
from standards.threads.formula import Sheet
from standards.title_parts import Title, sides_text

_PLUG_WORDS = frozenset({Word.PLUG, Word.HOLE})
_RING_WORDS = frozenset({Word.RING, Word.SNAP, Word.SHAFT})
_OTHER_GAUGE_WORDS = frozenset({Word.CHECK, Word.SETTING, Word.PLAIN})
_OWN_WORDS = frozenset({Word.THREAD, Word.LEFT}) | _PLUG_WORDS | _RING_WORDS | _OTHER_GAUGE_WORDS
_SIDES = {"ПР": "GO", "НЕ": "NOGO"}
_NOTE = Phrase(
    "The plugs' major and minor diameters were not found and are left out. "
    "It is not known whether plugs made to GOST 2533 have the same limits."
)


class PipeThreadGauges:
    name = "pipe-thread"
    rank = 35
    label = Phrase("Pipe thread gauges")
    standard = "ISO 228-2:1987"
    examples: tuple[str, ...] = ("G1/2", "G1 1/4 LH")
    options: tuple[str, ...] = ()

    def claim(self, text: str) -> Claim | None:
        found = find_pipe_thread(text)
        if found is None:
            return None
        check_pitch(found.thread, found.tpi)
        if cited := STANDARD.search(found.rest):
            message = Phrase(
                "The figures of “%(text)s” are not built in, and may differ from those of ISO 228. "
                "Enter the limits of %(designation)s in a laboratory's table.",
                text=cited[0].removeprefix("по "),
                designation=found.thread.designation,
            )
            raise DesignationError(message)
        return Claim(found.thread.designation, found.rest)

    def recognises(self, marking: Marking) -> bool:
        return False  # It takes only what it has claimed.

    def derive(self, marking: Marking, confirmations: Confirmations) -> Limits:
        found = find_pipe_thread(marking.body)
        assert found is not None
        thread = found.thread
        if not marking.words <= _OWN_WORDS:
            raise UnclearDesignation(
                Phrase("The marking names a pipe thread and another kind too. Which is it?")
            )
        sheet = thread_figures(thread)
        if cause := _why_no_limits(marking, thread, sheet):
            raise DesignationError(cause)
        return Limits(
            designation=thread.designation,
            family=self.name,
            standard=self.standard,
            elements=plug_pair(sheet, confirmations),
            marked_elements=tuple(code for mark, code in _SIDES.items() if mark in marking.codes),
            notes=(workpiece_sizes(thread, sheet), _NOTE),
        )

    def title(self, limits: Limits) -> Title:
        codes = [element.code for element in limits.elements]
        return Title(Phrase("Pipe thread plug"), limits.designation, sides_text(codes))


FAMILY = PipeThreadGauges()


def _why_no_limits(marking: Marking, thread: PipeThread, sheet: Sheet) -> Phrase | None:
    words = marking.words
    if words & _OTHER_GAUGE_WORDS or not set(marking.codes) <= _SIDES.keys():
        return Phrase(
            "Check plugs and plain gauges for G threads have no built-in limits. "
            "They come from a laboratory's table."
        )
    if thread.grade and words & _PLUG_WORDS:
        return Phrase(
            "In ISO 228 only an external thread has a class. If the plug is made to ISO 228-2, write "
            "%(plain)s. The limits of a GOST plug of class %(grade)s come from a laboratory's table.",
            plain=PipeThread(thread.size, "", thread.left_hand).designation,
            grade=thread.grade,
        )
    if not (thread.grade or words & _RING_WORDS or marking.adjustable):
        return None
    rings = Phrase("Rings for G threads have no built-in limits. They come from a laboratory's table.")
    if not thread.grade:
        return rings
    return Phrase("%(cause)s %(sizes)s", cause=rings, sizes=workpiece_sizes(thread, sheet))
