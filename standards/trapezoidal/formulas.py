"""Tables 3, 4 and 10 to 13 of GOST 10071-89. Only the pitch diameter of this thread has a deviation."""

from standards.limits import CheckRole
from standards.threads.formula import around, at_least, at_most
from standards.threads.kinds import SOLID_GO_RING, SOLID_NOGO_RING, Formulas

_GO_LENGTH, _GO_CHECK_LENGTH = "0.8·Nk", "0.8·Nk + P"
_GO_RING = "d2 + es − Z_R"
_NOGO_RING = "d2 + es − Td2 − T_R/2"
_NOGO_PLUG = "D2 + TD2 + T_PL/2"


def _go_check() -> Formulas:
    return Formulas(
        10, _GO_CHECK_LENGTH, around(f"{_GO_RING} − m", "T_CP/2"), around("d", "T_PL"), at_most("d3")
    )


def _truncated_check(pitch: str) -> Formulas:
    return Formulas(10, "3·P", around(pitch, "T_CP/2"), around(f"{pitch} + 2·F1", "T_PL/2"), at_most("d3"))


def _nogo_check(pitch: str, major: str) -> Formulas:
    return Formulas(10, "3·P", around(pitch, "T_CP/2"), around(major, "T_PL"), at_most("d3 − Td2"))


# A ring wears to the middle of its wear plug's zone.
FORMULAS = {
    1: Formulas(
        10,
        _GO_LENGTH,
        around(_GO_RING, "T_R/2", f"{_GO_RING} + W_GO"),
        at_least("D4"),
        around("D1", "T_R/2"),
        check_plugs=SOLID_GO_RING,
    ),
    2: _go_check(),
    3: _truncated_check(f"{_GO_RING} + T_R/2"),
    6: _truncated_check(f"{_GO_RING} + W_GO"),
    7: Formulas(10, _GO_LENGTH, check_plugs=((8, CheckRole.SETTING),)),
    8: _go_check(),
    9: Formulas(10, "", check_plugs=((10, CheckRole.SETTING),)),
    10: _nogo_check("d2 + es − Td2 − δ", "d − Td2"),
    11: Formulas(
        10,
        "3·P",
        around(_NOGO_RING, "T_R/2", f"{_NOGO_RING} + W_NG"),
        at_least("D4"),
        around(f"{_NOGO_RING} − 2·F1", "T_R"),
        check_plugs=SOLID_NOGO_RING,
    ),
    12: _nogo_check(f"{_NOGO_RING} − m", "d"),
    13: _nogo_check("d2 + es − Td2", "d − Td2"),
    16: _nogo_check(f"{_NOGO_RING} + W_NG", "d − Td2 − T_R/2 + W_NG"),
    17: Formulas(12, size=around("d − Z2", "H2/2", "d")),
    18: Formulas(12, size=around("d − Td", "H2/2")),
    19: Formulas(12, size=around("d − Z2", "Hp/2")),
    20: Formulas(12, size=around("d − Td", "Hp/2")),
    21: Formulas(
        11,
        _GO_LENGTH,
        around("D2 + Z_PL", "T_PL/2", "D2 + Z_PL − W_GO"),
        around("d + Z_PL", "T_PL"),
        at_most("d3"),
    ),
    22: Formulas(
        11,
        "3·P",
        around(_NOGO_PLUG, "T_PL/2", f"{_NOGO_PLUG} − W_NG"),
        around(f"{_NOGO_PLUG} + 2·F1", "T_PL"),
        at_most("d3"),
    ),
    23: Formulas(13, _GO_LENGTH, size=around("D1 + Z1", "H1/2", "D1")),
    24: Formulas(13, size=around("D1 + TD1", "H1/2")),
    25: Formulas(12, size=around("d", "Hp/2")),
}
