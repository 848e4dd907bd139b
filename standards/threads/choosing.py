"""Which gauges of the set the words and codes of a marking name."""

import re
from collections.abc import Mapping, Sequence

from gaugetrack.common.phrases import Phrase
from standards.limits import (
    Choice,
    DesignationError,
    IncompleteDesignation,
    Question,
    Shape,
    UnclearDesignation,
)
from standards.marking import Marking, Word
from standards.threads.designation import Thread
from standards.threads.kinds import (
    ADJUSTABLE_RINGS,
    FIRST_SORTING_KIND,
    GO,
    KINDS,
    NOGO,
    Formulas,
    Kind,
    Profile,
)
from standards.threads.options import KIND, QUESTIONS

_NUMBERED = re.compile(r"([^(]*)(?:\(([0-9]+)\))?")
_PLAIN_CHECKS = {19: 17, 20: 18, 25: 17}
_CHECK_WORDS = frozenset({Word.CHECK, Word.SETTING})

# Where the words leave a choice, the working gauge of the first rank is meant, or a plug that serves it.
_RANKS = ({27, 34}, {1, 11, 21, 22}, {26}, {4, 14, 7, 9}, {17, 18, 23, 24})


def ask_for_groups(marking: Marking, thread: Thread) -> None:
    numbers = [number for _, number in _named(marking) if number in KINDS]
    sorting = Word.SORTING in marking.words or any("СР" in code for code in marking.codes)
    if not thread.option("groups") and (sorting or any(number >= FIRST_SORTING_KIND for number in numbers)):
        message = Phrase("This gauge is for a thread sorted into groups. Add groups=2 or groups=3.")
        raise IncompleteDesignation(message, [QUESTIONS["groups"]])


class Chooser:
    def __init__(
        self, marking: Marking, thread: Thread, kinds: Sequence[Kind], rows: Mapping[int, Formulas]
    ) -> None:
        self._marking, self._thread, self._kinds, self._rows = marking, thread, kinds, rows
        self._words = marking.words

    def marked(self) -> tuple[str, ...]:
        """The codes of the named gauges; none if the marking says nothing about them."""
        named = _named(self._marking)
        if not named and not self._words and self._marking.adjustable is None:
            return ()
        self._check_side(bool(named))
        chosen = {self._one(mark, number) for mark, number in named} if named else self._by_words()
        if not chosen:
            raise self._none_fits(
                Phrase("The words of the marking fit none of this thread's gauges: %(known)s.")
            )
        return tuple(kind.code for kind in self._kinds if kind in chosen)

    def _check_side(self, has_codes: bool) -> None:
        words, field = self._words, str(self._thread.field)
        if self._thread.is_internal:
            if not words & {Word.RING, Word.SNAP, Word.SHAFT, *_CHECK_WORDS}:
                return
            template = Phrase(
                "%(field)s is an internal thread's class, but a ring, snap or check plug is for an external "
                "thread. Is it a working plug, or is the class mistyped?"
            )
        else:
            only_working = not has_codes or any(mark in (GO, NOGO) for mark, _ in _named(self._marking))
            working_plug = Word.PLUG in words and only_working and not words & {Word.SORTING, *_CHECK_WORDS}
            if not working_plug and Word.HOLE not in words:
                return
            template = Phrase(
                "%(field)s is an external thread's class, but a working plug is for an internal thread. "
                "Is it a ring, is the class mistyped, or is it a check plug? "
                "Then add its code, such as КПР-ПР."
            )
        raise UnclearDesignation(template.filled(field=field))

    def _by_words(self) -> set[Kind]:
        if Word.SORTING in self._words:
            return {kind for kind in self._kinds if self._fits(kind)}
        return {kind for mark in (GO, NOGO) for kind in self._best(mark, None)}

    def _one(self, mark: str, number: int | None) -> Kind:
        found = self._best(mark, number)
        if not found and self._is_ring_or_snap() and mark not in (GO, NOGO, ""):
            message = Phrase(
                "%(code)s is a plug's code, but the marking names a ring or snap. "
                "If this is the plug for it, add the word “plug”.",
                code=mark,
            )
            raise UnclearDesignation(message)
        if not found:
            code = " ".join(filter(None, (mark, "" if number is None else f"({number})")))
            template = Phrase(
                "With these words, this thread has no gauge %(code)s. Its gauges are %(known)s."
            )
            raise self._none_fits(template, code=code)
        if len(found) > 1:
            message = Phrase(
                "Which gauge is it: %(kinds)s?", kinds=", ".join(kind.numbered_mark for kind in found)
            )
            choices = tuple(Choice(kind.code, kind.label) for kind in found)
            raise IncompleteDesignation(message, [Question(KIND, Phrase("Kind of gauge"), choices)])
        return found[0]

    def _best(self, mark: str, number: int | None) -> list[Kind]:
        found = [
            kind
            for kind in self._kinds
            if number in (None, kind.number) and self._answers_to(kind, mark) and self._fits(kind)
        ]
        best = min(map(self._rank, found), default=0)
        return [kind for kind in found if self._rank(kind) == best]

    def _answers_to(self, kind: Kind, mark: str) -> bool:
        if mark in (GO, NOGO) and self._words & _CHECK_WORDS:
            return any(host.mark == mark for host in self._hosts(kind))
        return mark in ("", kind.mark)

    def _fits(self, kind: Kind) -> bool:
        words, hosts = self._words, self._hosts(kind)
        is_plain = kind.profile == Profile.PLAIN
        if (
            (Word.PLAIN in words and not is_plain)
            or (words & _CHECK_WORDS and kind.is_working)
            or (Word.SETTING in words and not kind.mark.startswith("У") and kind.number != 28)
            or (Word.SORTING in words and "СР" not in kind.mark)
            or (Word.PLUG in words and kind.shape != Shape.PLUG)
        ):
            return False
        if not words & {Word.RING, Word.SNAP} and self._marking.adjustable is None:
            return True
        if not kind.is_working and self._is_ring_or_snap():
            return False
        return any(map(self._is_built_so, hosts or [kind]))

    def _is_ring_or_snap(self) -> bool:
        """Beside a word for a plug, "ring" names the gauge that the plug checks."""
        return bool(self._words & {Word.RING, Word.SNAP}) and not self._words & {Word.PLUG, *_CHECK_WORDS}

    def _is_built_so(self, host: Kind) -> bool:
        words, adjustable = self._words, self._marking.adjustable
        if host.shape == Shape.PLUG:
            return not adjustable and not words & {Word.RING, Word.SNAP}
        if host.profile == Profile.PLAIN:
            return Word.PLAIN in words or not adjustable or Word.SNAP in words
        if host.shape == Shape.SNAP:
            return Word.SNAP in words and Word.RING not in words
        return Word.SNAP not in words and adjustable in (None, host.number in ADJUSTABLE_RINGS)

    def _hosts(self, kind: Kind) -> list[Kind]:
        """The working gauges that a check plug serves; a working gauge is its own host."""
        if kind.is_working:
            return [kind]
        if kind.number in _PLAIN_CHECKS:
            return [KINDS[_PLAIN_CHECKS[kind.number]]]
        return [host for host in self._kinds if kind.number in dict(self._rows[host.number].check_plugs)]

    def _rank(self, kind: Kind) -> int:
        hosts = {host.number for host in self._hosts(kind)}
        return next((rank for rank, numbers in enumerate(_RANKS) if hosts & numbers), len(_RANKS))

    def _none_fits(self, template: Phrase, **arguments: str) -> DesignationError:
        known = ", ".join(kind.numbered_mark for kind in self._kinds)
        return UnclearDesignation(template.filled(known=known, **arguments))


def _named(marking: Marking) -> list[tuple[str, int | None]]:
    """Each code's mark and kind number. The `kind` word numbers the code that it belongs to."""
    matches = (_NUMBERED.match(code) for code in marking.codes)
    named = [(match[1], int(match[2]) if match[2] else None) for match in matches if match]
    if (text := marking.options.get(KIND)) is None:
        return named
    if text not in map(str, KINDS):
        raise UnclearDesignation(
            Phrase("“%(text)s” is not a kind of gauge. Kinds run from 1 to 37.", text=text)
        )
    kind = KINDS[int(text)]
    if len(named) <= 1 and not any(number for _, number in named):
        return [(named[0][0] if named else "", kind.number)]
    if (kind.mark, None) not in named and (kind.mark, kind.number) not in named:
        raise UnclearDesignation(Phrase("The marking's codes do not name %(mark)s.", mark=kind.numbered_mark))
    return [(mark, number or (kind.number if mark == kind.mark else None)) for mark, number in named]
