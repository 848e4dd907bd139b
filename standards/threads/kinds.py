"""The 37 kinds of gauge as GOST 24939 numbers them. Both thread standards use these numbers."""

from dataclasses import dataclass
from enum import Enum, auto

from gaugetrack.common.phrases import Phrase
from standards.limits import CheckRole, Shape
from standards.threads.formula import Zone

GO, NOGO = "ПР", "НЕ"


class Profile(Enum):
    FULL = auto()
    TRUNCATED = auto()
    PLAIN = auto()


@dataclass(frozen=True)
class Kind:
    number: int
    mark: str
    shape: Shape
    profile: Profile
    name: Phrase

    @property
    def code(self) -> str:
        return str(self.number)

    @property
    def numbered_mark(self) -> str:
        return f"{self.mark} ({self.number})"

    @property
    def label(self) -> Phrase:
        return Phrase("%(mark)s, %(name)s", mark=self.numbered_mark, name=self.name)

    @property
    def for_internal_thread(self) -> bool:
        return self.number in (21, 22, 23, 24, 34, 35, 36, 37)

    @property
    def is_working(self) -> bool:
        """Whether it is put to the workpiece, unlike a check or setting plug."""
        return self.for_internal_thread or self.shape != Shape.PLUG


@dataclass(frozen=True)
class Formulas:
    """One row of a standard's formula tables. `length` is the least working length."""

    table: int
    length: str = "3·P"
    pitch_diameter: Zone | None = None
    major: Zone | None = None
    minor: Zone | None = None
    size: Zone | None = None
    check_plugs: tuple[tuple[int, CheckRole], ...] = ()


_PLUG, _RING, _SNAP = Shape.PLUG, Shape.RING, Shape.SNAP
_FULL, _CUT, _PLAIN = Profile.FULL, Profile.TRUNCATED, Profile.PLAIN

KINDS = {
    kind.number: kind
    for kind in (
        Kind(1, GO, _RING, _FULL, Phrase("GO thread ring")),
        Kind(2, "КПР-ПР", _PLUG, _FULL, Phrase("GO check plug for a new GO ring")),
        Kind(3, "КПР-НЕ", _PLUG, _CUT, Phrase("NOGO check plug for a new GO ring")),
        Kind(4, GO, _RING, _FULL, Phrase("adjustable GO thread ring")),
        Kind(5, "У-ПР", _PLUG, _FULL, Phrase("setting plug for an adjustable GO ring")),
        Kind(6, "К-И", _PLUG, _CUT, Phrase("wear check plug for a GO ring")),
        Kind(7, GO, _SNAP, _FULL, Phrase("GO thread snap")),
        Kind(8, "У-ПР", _PLUG, _FULL, Phrase("setting plug for a GO snap")),
        Kind(9, NOGO, _SNAP, _CUT, Phrase("NOGO thread snap")),
        Kind(10, "У-НЕ", _PLUG, _FULL, Phrase("setting plug for a NOGO snap")),
        Kind(11, NOGO, _RING, _CUT, Phrase("NOGO thread ring")),
        Kind(12, "КНЕ-ПР", _PLUG, _FULL, Phrase("GO check plug for a new NOGO ring")),
        Kind(13, "КНЕ-НЕ", _PLUG, _FULL, Phrase("NOGO check plug for a new NOGO ring")),
        Kind(14, NOGO, _RING, _CUT, Phrase("adjustable NOGO thread ring")),
        Kind(15, "У-НЕ", _PLUG, _FULL, Phrase("setting plug for an adjustable NOGO ring")),
        Kind(16, "КИ-НЕ", _PLUG, _FULL, Phrase("wear check plug for a NOGO ring")),
        Kind(17, GO, _SNAP, _PLAIN, Phrase("plain GO ring or snap")),
        Kind(18, NOGO, _SNAP, _PLAIN, Phrase("plain NOGO snap or ring")),
        Kind(19, "К-ПР", _PLUG, _PLAIN, Phrase("plain check plug for a new GO snap")),
        Kind(20, "К-НЕ", _PLUG, _PLAIN, Phrase("plain check plug for a new NOGO snap")),
        Kind(21, GO, _PLUG, _FULL, Phrase("GO thread plug")),
        Kind(22, NOGO, _PLUG, _CUT, Phrase("NOGO thread plug")),
        Kind(23, GO, _PLUG, _PLAIN, Phrase("plain GO plug")),
        Kind(24, NOGO, _PLUG, _PLAIN, Phrase("plain NOGO plug")),
        Kind(25, "К-И", _PLUG, _PLAIN, Phrase("plain wear check plug for a GO snap")),
        Kind(26, GO, _SNAP, _CUT, Phrase("GO thread snap with a truncated profile")),
        Kind(27, GO, _RING, _CUT, Phrase("adjustable GO thread ring with a truncated profile")),
        Kind(28, "КПР-ПР", _PLUG, _FULL, Phrase("GO check and setting plug for a truncated GO ring or snap")),
        Kind(29, "КПР-НЕ", _PLUG, _FULL, Phrase("NOGO check plug for a new truncated GO ring")),
        Kind(30, "К-И", _PLUG, _FULL, Phrase("wear check plug for a truncated GO ring")),
        Kind(31, "У-СР", _PLUG, _FULL, Phrase("setting plug for sorting into two groups")),
        Kind(32, "У-СР1", _PLUG, _FULL, Phrase("setting plug for sorting groups I and II of three")),
        Kind(33, "У-СР2", _PLUG, _FULL, Phrase("setting plug for sorting groups II and III of three")),
        Kind(34, GO, _PLUG, _CUT, Phrase("GO thread plug with a truncated profile")),
        Kind(35, "СР", _PLUG, _CUT, Phrase("plug for sorting into two groups")),
        Kind(36, "СР1", _PLUG, _CUT, Phrase("plug for sorting groups I and II of three")),
        Kind(37, "СР2", _PLUG, _CUT, Phrase("plug for sorting groups II and III of three")),
    )
}

# Kinds that exist only for a thread sorted into this many groups.
FOR_GROUPS = {
    "2": frozenset({26, 27, 28, 29, 30, 31, 34, 35}),
    "3": frozenset({26, 27, 28, 29, 30, 32, 33, 34, 36, 37}),
}
FIRST_SORTING_KIND = 26
ADJUSTABLE_RINGS = frozenset({4, 14, 27})

# The GO thread gauges and their check plugs, which may be made to a finer grade than the thread's.
GO_SIDE = frozenset({1, 2, 3, 4, 5, 6, 7, 8, 21})

# Table 5 lets the smallest pitch diameter of these be raised, as a reserve for wear.
WITH_RESERVE = frozenset({2, 5, 8, 10, 12, 15, 31, 32, 33, 35, 36, 37})

SOLID_GO_RING = ((2, CheckRole.ENTERS), (3, CheckRole.NEW), (6, CheckRole.WEAR))
SOLID_NOGO_RING = ((12, CheckRole.ENTERS), (13, CheckRole.NEW), (16, CheckRole.WEAR))
