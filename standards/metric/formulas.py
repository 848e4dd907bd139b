"""Tables 3, 4 and 10 to 15 of GOST 24997-2004. `es` and `EI` are the pitch diameter's deviations."""

from standards.limits import CheckRole
from standards.threads.formula import Zone, around, at_least, at_most
from standards.threads.kinds import SOLID_GO_RING, SOLID_NOGO_RING, Formulas

_GO_LENGTH, _GO_CHECK_LENGTH = "0.8·Nk", "0.8·Nk + P"
_SETTING, _NEW, _WEAR = CheckRole.SETTING, CheckRole.NEW, CheckRole.WEAR

# The middles of the rings' zones, from which their check plugs are counted.
GO_RING = "d2 + es − Z_R"
NOGO_RING = "d2 + es − Td2 − T_R/2"
SORTING_RING = "d2 + es + m"

_RING_ROOT = at_least("d + es_d + T_PL + H/12")
_GO_RING_CREST = around("d1 + es_d1", "T_R/2")
_NOGO_RING_CREST = around(f"{NOGO_RING} − 2·F1", "T_R")
_PLUG_ROOT = at_most("D1 + EI_D1 − H/6")
_NOGO_PLUG = "D2 + EI + TD2 + T_PL/2"


def _check(table: int, pitch: str, major: str, root_shift: str, length: str = "3·P") -> Formulas:
    """A check or setting plug with a full profile."""
    root = at_most(" ".join(filter(None, ("d1 + es_d1", root_shift, "− H/6"))))
    return Formulas(table, length, around(pitch, "T_CP/2"), around(major, "T_PL"), root)


def _truncated_check(pitch: str) -> Formulas:
    root = at_most("d1 + es_d1 − T_R/2 − H/6")
    return Formulas(10, "3·P", around(pitch, "T_CP/2"), around(f"{pitch} + 2·F1", "T_PL/2"), root)


def _sorting_master(share: str) -> Formulas:
    shift = f"− {share} + T_CP/2"
    return _check(12, f"d2 + es {shift}", f"d + es_d − {share}", shift, _GO_LENGTH)


def _truncated_plug(table: int, pitch: str, half: str, wear: str = "") -> Formulas:
    zone = around(pitch, half, wear and f"{pitch} − {wear}")
    return Formulas(table, "3·P", zone, around(f"{pitch} + 2·F1", "T_PL"), _PLUG_ROOT)


def _ring(middle: str, wear: str) -> Zone:
    """A ring wears to the middle of its wear plug's zone."""
    return around(middle, "T_R/2", f"{middle} + {wear}")


# A snap has no wear plug: one that passes over its NOGO check plug is out of its limits.
FORMULAS = {
    1: Formulas(
        10, _GO_LENGTH, _ring(GO_RING, "W_GO"), _RING_ROOT, _GO_RING_CREST, check_plugs=SOLID_GO_RING
    ),
    2: _check(10, f"{GO_RING} − m", "d + es_d", "− Z_R − m", _GO_CHECK_LENGTH),
    3: _truncated_check(f"{GO_RING} + T_R/2"),
    4: Formulas(
        10, _GO_LENGTH, None, _RING_ROOT, _GO_RING_CREST, None, ((5, _SETTING), (3, _NEW), (6, _WEAR))
    ),
    5: _check(10, f"{GO_RING} − T_CP/2", "d + es_d", "− T_R/2", _GO_CHECK_LENGTH),
    6: _truncated_check(f"{GO_RING} + W_GO"),
    7: Formulas(10, _GO_LENGTH, check_plugs=((8, _SETTING), (3, _NEW))),
    8: _check(10, f"{GO_RING} − m", "d + es_d", "− Z_R − m", _GO_CHECK_LENGTH),
    9: Formulas(10, "", check_plugs=((10, _SETTING), (13, _NEW))),
    10: _check(10, "d2 + es − Td2 − δ", "d + es_d − Td2", "− Td2 − T_R/2 − m"),
    11: Formulas(
        10, "3·P", _ring(NOGO_RING, "W_NG"), _RING_ROOT, _NOGO_RING_CREST, check_plugs=SOLID_NOGO_RING
    ),
    12: _check(10, f"{NOGO_RING} − m", "d + es_d", "− Td2 − T_R/2 − m"),
    13: _check(10, "d2 + es − Td2", "d + es_d − Td2", "− Td2"),
    14: Formulas(
        10, "3·P", None, _RING_ROOT, _NOGO_RING_CREST, None, ((15, _SETTING), (13, _NEW), (16, _WEAR))
    ),
    15: _check(10, f"{NOGO_RING} − T_CP/2", "d + es_d − Td2 − T_R/2", "− Td2", "6·P"),
    16: _check(10, f"{NOGO_RING} + W_NG", "d + es_d − Td2 − T_R/2 + W_NG", "− Td2"),
    17: Formulas(14, size=around("d + es_d − Z2", "H2/2", "d + es_d")),
    18: Formulas(14, size=around("d + es_d − Td", "H2/2")),
    19: Formulas(14, size=around("d + es_d − Z2", "Hp/2")),
    20: Formulas(14, size=around("d + es_d − Td", "Hp/2")),
    21: Formulas(
        11,
        _GO_LENGTH,
        around("D2 + EI + Z_PL", "T_PL/2", "D2 + EI + Z_PL − W_GO"),
        around("D + EI + Z_PL", "T_PL"),
        _PLUG_ROOT,
    ),
    22: _truncated_plug(11, _NOGO_PLUG, "T_PL/2", "W_NG"),
    23: Formulas(15, _GO_LENGTH, size=around("D1 + EI_D1 + Z1", "H1/2", "D1 + EI_D1")),
    24: Formulas(15, size=around("D1 + EI_D1 + TD1", "H1/2")),
    25: Formulas(14, size=around("d + es_d", "Hp/2")),
    26: Formulas(12, "", check_plugs=((28, _SETTING), (29, _NEW))),
    27: Formulas(
        12,
        "3·P",
        _ring(SORTING_RING, "W_GO"),
        _RING_ROOT,
        around(f"{SORTING_RING} − 2·F1", "T_R"),
        check_plugs=((28, CheckRole.ENTERS), (29, _NEW), (30, _WEAR)),
    ),
    28: _check(12, "d2 + es", "d + es_d", ""),
    29: _check(12, f"{SORTING_RING} + T_R/2", "d + es_d − Td2", "+ m + T_R/2"),
    30: _check(12, f"{SORTING_RING} + W_GO", "d + es_d − Td2 − T_R/2 + W_GO", "+ m + W_GO"),
    31: _sorting_master("Td2/2"),
    32: _sorting_master("2·Td2/3"),
    33: _sorting_master("Td2/3"),
    34: _truncated_plug(13, "D2 + EI", "T_PL/2", "W_GO"),
    35: _truncated_plug(13, "D2 + EI + TD2/2 − T_CP/2", "T_CP/2"),
    36: _truncated_plug(13, "D2 + EI + TD2/3 − T_CP/2", "T_CP/2"),
    37: _truncated_plug(13, "D2 + EI + 2·TD2/3 − T_CP/2", "T_CP/2"),
}
