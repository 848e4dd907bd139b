"""The kinds of plain gauge, each with its formula from GOST 24853-81."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import TypeAlias

from gaugetrack.common.phrases import Phrase
from standards.limits import Wears

# Figures to add (+1) or subtract (−1), by symbol.
Terms: TypeAlias = tuple[tuple[int, str], ...]


class Role(Enum):
    GO = auto()
    NOGO = auto()
    CHECK = auto()


@dataclass(frozen=True)
class Kind:
    """The middle of the new zone is the workpiece's limit `base` plus `shift`; its width is `tolerance`."""

    code: str
    label: Phrase
    aliases: tuple[str, ...]
    role: Role
    base: str
    shift: Terms
    tolerance: str
    wears: Wears | None = None
    wear: Terms = ()


_GO = ("ПР", "PR")
_NOGO = ("НЕ", "NE", "HE", "NO-GO", "NO GO", "NOT GO")
_PLUG_WEAR = ((-1, "Y"), (+1, "α"))
_SNAP_WEAR = ((+1, "Y1"), (-1, "α1"))

FOR_HOLES = (
    Kind("GO", Phrase("GO plug"), _GO, Role.GO, "Dmin", ((+1, "Z"),), "H", Wears.DOWN, _PLUG_WEAR),
    Kind("NOGO", Phrase("NOGO plug"), _NOGO, Role.NOGO, "Dmax", ((-1, "α"),), "H", Wears.DOWN),
)

FOR_SHAFTS = (
    Kind("GO", Phrase("GO snap or ring"), _GO, Role.GO, "Dmax", ((-1, "Z1"),), "H1", Wears.UP, _SNAP_WEAR),
    Kind("NOGO", Phrase("NOGO snap or ring"), _NOGO, Role.NOGO, "Dmin", ((+1, "α1"),), "H1", Wears.UP),
    Kind("K-GO", Phrase("Check gauge for a new GO snap"), ("К-ПР",), Role.CHECK, "Dmax", ((-1, "Z1"),), "Hp"),
    Kind("K-NOGO", Phrase("Check gauge for a NOGO snap"), ("К-НЕ",), Role.CHECK, "Dmin", ((+1, "α1"),), "Hp"),
    Kind(
        "K-WEAR", Phrase("Check gauge for a GO snap's wear"), ("К-И",), Role.CHECK, "Dmax", _SNAP_WEAR, "Hp"
    ),
)
