"""Each kind against arithmetic written out from the standard's formula and tables, in micrometres."""

import pytest

from standards.catalogue import derive_limits


def pm(middle, half, wear=None):
    return (middle - half, middle + half, wear)


def least(size):
    return (size, None, None)


def most(size):
    return (None, size, None)


def screw(pitch, major, minor, length):
    zones = {"pitch_diameter": pitch, "major": major, "minor": minor, "length": length and least(length)}
    return {name: zone for name, zone in zones.items() if zone}


def plain(size, length):
    return {"size": size, "length": least(length)}


# M10-6g: d2 9026, d1 8376, es −32, Td2 132, Td 236, H/12 108.25, H/6 216.51, N 5 to 15 mm.
# T_R 18, T_PL 11, T_CP 9, m 18, Z_R 8, W_GO 21, W_NG 15; H2/2 8, Hp/2 2, Z2 38.
M10_6G = {
    1: screw(pm(9026 - 32 - 8, 9, 8986 + 21), least(10000 - 32 + 11 + 108.25), pm(8376 - 32, 9), 8000),
    2: screw(pm(8994 - 8 - 18, 4.5), pm(9968, 11), most(8344 - 8 - 18 - 216.51), 8000 + 1500),
    3: screw(pm(8994 - 8 + 9, 4.5), pm(8994 - 8 + 9 + 300, 5.5), most(8344 - 9 - 216.51), 4500),
    4: screw(None, least(9968 + 11 + 108.25), pm(8344, 9), 8000),
    5: screw(pm(8994 - 8 - 4.5, 4.5), pm(9968, 11), most(8344 - 9 - 216.51), 9500),
    6: screw(pm(8994 - 8 + 21, 4.5), pm(8994 - 8 + 21 + 300, 5.5), most(8344 - 9 - 216.51), 4500),
    7: screw(None, None, None, 8000),
    8: screw(pm(8994 - 8 - 18, 4.5), pm(9968, 11), most(8344 - 8 - 18 - 216.51), 9500),
    9: {},
    10: screw(pm(8994 - 132 - 9, 4.5), pm(9968 - 132, 11), most(8344 - 132 - 9 - 18 - 216.51), 4500),
    11: screw(pm(8994 - 132 - 9, 9, 8853 + 15), least(9968 + 11 + 108.25), pm(8853 - 300, 18), 4500),
    12: screw(pm(8994 - 132 - 9 - 18, 4.5), pm(9968, 11), most(8344 - 132 - 9 - 18 - 216.51), 4500),
    13: screw(pm(8994 - 132, 4.5), pm(9968 - 132, 11), most(8344 - 132 - 216.51), 4500),
    14: screw(None, least(9968 + 11 + 108.25), pm(8994 - 132 - 9 - 300, 18), 4500),
    15: screw(pm(8994 - 132 - 9 - 4.5, 4.5), pm(9968 - 132 - 9, 11), most(8344 - 132 - 216.51), 9000),
    16: screw(pm(8994 - 132 - 9 + 15, 4.5), pm(9968 - 132 - 9 + 15, 11), most(8344 - 132 - 216.51), 4500),
    17: plain(pm(9968 - 38, 8, 9968), 4500),
    18: plain(pm(9968 - 236, 8), 4500),
    19: plain(pm(9968 - 38, 2), 4500),
    20: plain(pm(9968 - 236, 2), 4500),
    25: plain(pm(9968, 2), 4500),
}

# M10-6G: EI +32, TD2 180, TD1 300. T_PL 11, Z_PL 12, W_GO 17.5, W_NG 11.5; H1/2 8, Z1 38.
M10_6G_NUT = {
    21: screw(pm(9026 + 32 + 12, 5.5, 9070 - 17.5), pm(10000 + 32 + 12, 11), most(8408 - 216.51), 8000),
    22: screw(pm(9058 + 180 + 5.5, 5.5, 9243.5 - 11.5), pm(9243.5 + 300, 11), most(8408 - 216.51), 4500),
    23: plain(pm(8376 + 32 + 38, 8, 8408), 8000),
    24: plain(pm(8376 + 32 + 300, 8), 4500),
}

# Invented deviations, all different so that a swap shows. M12: d2 10863, d1 10106, H/12 126.29,
# H/6 252.59, N 6 to 18 mm. For Td2 48: T_R 8, T_PL 6, T_CP 6, m 10, W_GO 10.
STUD = "M12-3p groups=%d es=88 Td2=48 es_d=-67 Td=265 es_d1=40"
STUD_IN_TWO = {
    26: {},
    27: screw(pm(10863 + 88 + 10, 4, 10961 + 10), least(11933 + 6 + 126.29), pm(10961 - 350, 8), 5250),
    28: screw(pm(10951, 3), pm(12000 - 67, 6), most(10106 + 40 - 252.59), 5250),
    29: screw(pm(10951 + 10 + 4, 3), pm(11933 - 48, 6), most(10146 + 10 + 4 - 252.59), 5250),
    30: screw(pm(10951 + 10 + 10, 3), pm(11933 - 48 - 4 + 10, 6), most(10146 + 10 + 10 - 252.59), 5250),
    31: screw(pm(10951 - 24 + 3, 3), pm(11933 - 24, 6), most(10146 - 24 + 3 - 252.59), 9600),
}
STUD_IN_THREE = {
    32: screw(pm(10951 - 32 + 3, 3), pm(11933 - 32, 6), most(10146 - 32 + 3 - 252.59), 9600),
    33: screw(pm(10951 - 16 + 3, 3), pm(11933 - 16, 6), most(10146 - 16 + 3 - 252.59), 9600),
}

# For TD2 70: T_PL 7, T_CP 7, W_GO 9.5.
SOCKET = "M12-2H5D groups=%d TD2=70 EI_D1=100 TD1=265"
SOCKET_IN_TWO = {
    34: screw(pm(10863, 3.5, 10863 - 9.5), pm(10863 + 350, 7), most(10106 + 100 - 252.59), 5250),
    35: screw(pm(10863 + 35 - 3.5, 3.5), pm(10863 + 35 - 3.5 + 350, 7), most(10206 - 252.59), 5250),
}
SOCKET_IN_THREE = {
    36: screw(pm(10863 + 70 / 3 - 3.5, 3.5), pm(10863 + 70 / 3 - 3.5 + 350, 7), most(10206 - 252.59), 5250),
    37: screw(pm(10863 + 140 / 3 - 3.5, 3.5), pm(10863 + 140 / 3 - 3.5 + 350, 7), most(10206 - 252.59), 5250),
}

# Tr40x7-7e: d2 36500, d3 32000, D1 33000, D4 41000, es −125, Td2 355, Td 425, N 30 to 85 mm.
# T_R 42, T_PL 26, T_CP 22, m 35, Z_R 29, W_GO 48, W_NG 36; H2 30, Hp 6, Z2 54.
TR40_7E = {
    1: screw(pm(36500 - 125 - 29, 21, 36346 + 48), least(41000), pm(33000, 21), 46000),
    2: screw(pm(36375 - 29 - 35, 11), pm(40000, 26), most(32000), 46000 + 7000),
    3: screw(pm(36375 - 29 + 21, 11), pm(36375 - 29 + 21 + 1400, 13), most(32000), 21000),
    6: screw(pm(36375 - 29 + 48, 11), pm(36375 - 29 + 48 + 1400, 13), most(32000), 21000),
    7: screw(None, None, None, 46000),
    8: screw(pm(36375 - 29 - 35, 11), pm(40000, 26), most(32000), 53000),
    9: {},
    10: screw(pm(36375 - 355 - 11, 11), pm(40000 - 355, 26), most(32000 - 355), 21000),
    11: screw(pm(36375 - 355 - 21, 21, 35999 + 36), least(41000), pm(35999 - 1400, 42), 21000),
    12: screw(pm(36375 - 355 - 21 - 35, 11), pm(40000, 26), most(32000 - 355), 21000),
    13: screw(pm(36375 - 355, 11), pm(40000 - 355, 26), most(32000 - 355), 21000),
    16: screw(pm(36375 - 355 - 21 + 36, 11), pm(40000 - 355 - 21 + 36, 26), most(32000 - 355), 21000),
    17: plain(pm(40000 - 54, 15, 40000), 21000),
    18: plain(pm(40000 - 425, 15), 21000),
    19: plain(pm(40000 - 54, 3), 21000),
    20: plain(pm(40000 - 425, 3), 21000),
    25: plain(pm(40000, 3), 21000),
}

# Tr32x6-7H: D2 29000, D1 26000, d3 25000, TD2 450, TD1 500, N 25 to 75 mm.
# T_PL 26, Z_PL 35, W_GO 39, W_NG 28; H1 26, Z1 52.
TR32_7H = {
    21: screw(pm(29000 + 35, 13, 29035 - 39), pm(32000 + 35, 26), most(25000), 40000),
    22: screw(pm(29000 + 450 + 13, 13, 29463 - 28), pm(29463 + 1200, 26), most(25000), 18000),
    23: plain(pm(26000 + 52, 13, 26000), 40000),
    24: plain(pm(26000 + 500, 13), 18000),
}

METRIC = {
    "M10-6g": M10_6G,
    "M10-6G": M10_6G_NUT,
    STUD % 2: STUD_IN_TWO,
    STUD % 3: STUD_IN_THREE,
    SOCKET % 2: SOCKET_IN_TWO,
    SOCKET % 3: SOCKET_IN_THREE,
}
TRAPEZOIDAL = {"Tr40x7-7e": TR40_7E, "Tr32x6-7H": TR32_7H}


def zone(marking, kind, name):
    feature = derive_limits(marking).element(str(kind)).feature(name)
    if feature is None:
        return None
    limits = (feature.new_min, feature.new_max, feature.wear_limit)
    scale = 1000 if feature.unit == "mm" else 1
    return tuple(None if limit is None else float(limit * scale) for limit in limits)


def to_a_tenth(expected):
    return expected and pytest.approx(expected, abs=0.056)


@pytest.mark.parametrize(
    ("marking", "kind", "expected"),
    [
        pytest.param(marking, kind, expected, id=f"{marking.split()[0]}:{kind}")
        for marking, kinds in (METRIC | TRAPEZOIDAL).items()
        for kind, expected in kinds.items()
    ],
)
def test_a_kind_has_its_hand_calculated_limits(marking, kind, expected):
    for name in ("pitch_diameter", "major", "minor", "size", "length"):
        assert zone(marking, kind, name) == to_a_tenth(expected.get(name)), name


@pytest.mark.parametrize(("cases", "count"), [(METRIC, 37), (TRAPEZOIDAL, 21)])
def test_the_hand_calculations_cover_every_kind_of_the_standard(cases, count):
    derived = {int(element.code) for marking in cases for element in derive_limits(marking).elements}
    assert derived == {kind for kinds in cases.values() for kind in kinds}
    assert len(derived) == count


@pytest.mark.parametrize(
    ("marking", "kind", "name", "expected"),
    [
        ("M10-6g", 1, "b1", most(190)),
        ("M10-6g", 7, "r1", most(108)),
        ("M10-6g", 2, "b2", most(370)),
        ("M10-6g", 2, "r2", most(210)),
        ("M6-6g", 1, "b1", None),
        ("M8-6g", 11, "r1", most(90)),
        ("M8-6H", 22, "r2", None),
        ("M6-6H", 22, "r2", most(140)),
        ("M6-6H", 22, "b3", None),
        ("M6-6H", 22, "F3", (200, 400, None)),
        ("M12-6H", 22, "F1", pm(175, 0)),
        ("M12-6H", 22, "b3", pm(450, 50)),
        ("M12-6H", 22, "b3_symmetry", most(50)),
        ("M8-6H", 21, "flank_angle", pm(0, 13)),
        ("M8-6H", 22, "flank_angle", pm(0, 16)),
        (SOCKET % 2, 21, "flank_angle", pm(0, 7)),
        ("M10-6H", 21, "pitch_deviation", pm(0, 5)),
        ("M64-6H", 21, "pitch_deviation", pm(0, 7)),  # 0.8 × (32 + 95) / 2 = 50.8 mm long
        ("M10-6H gauge_length=40", 21, "pitch_deviation", pm(0, 6)),
        (SOCKET % 2, 34, "pitch_deviation", pm(0, 3)),
        ("M10-6g", 9, "runout", most(5)),
        ("M10-6g", 17, "ring_length", least(8000)),
        ("Tr40x7-7e", 1, "r2", most(500)),
        ("Tr40x7-7e", 11, "b3", pm(3100, 100)),
        ("Tr40x7-7e", 11, "F3", (890, 1520, None)),
        ("Tr40x7-7e", 1, "flank_angle", pm(0, 7)),
        ("Tr40x7-7e", 11, "flank_angle", pm(0, 10)),
        ("Tr40x7-7e", 1, "pitch_deviation", pm(0, 6)),
        # Annex A, with H 1299.04.
        ("M10-6g", 1, "b1_actual", most((1299.04 - (9979 - 8986)) * 0.57735)),
        ("M10-6g", 14, "r1_actual", most((1299.04 - (9979 - 8853)) / 3)),
        ("M10-6H", 22, "b2_actual", most((1299.04 - (9211.5 - 8376)) * 0.57735)),
        ("M10-6g", 2, "b2_actual", None),
        ("M10-6H root=annex", 22, "minor", most(8376 - (1299.04 - (9211.5 - 8376)) / 3)),
        ("M10-6g root=annex", 1, "major", least(9979 + (1299.04 - (9979 - 8986)) / 3)),
        ("M10-6g root=annex", 2, "minor", most(8344 - 8 - 18 - 216.51)),
        # Clause 5.4: 8g has Td2 212, so Z_R 12 and T_R 23; its NOGO side keeps them.
        ("M10-8g", 1, "pitch_diameter", pm(8994 - 12, 11.5, 8982 + 25.5)),
        ("M10-8g go_grade=6", 1, "pitch_diameter", pm(8994 - 8, 9, 8986 + 21)),
        ("M10-8g go_grade=6", 6, "pitch_diameter", pm(8986 + 21, 4.5)),
        ("M10-8g go_grade=6", 11, "pitch_diameter", pm(8994 - 212 - 11.5, 11.5, 8770.5 + 19.5)),
        ("M10-7H go_grade=6", 21, "pitch_diameter", pm(9026 + 12, 5.5, 9038 - 17.5)),
        ("Tr32x6-8H go_grade=7", 21, "pitch_diameter", pm(29035, 13, 29035 - 39)),
        # A negative Z_R: M3-4h has d2 2675 and Td2 48.
        ("M3-4h", 1, "pitch_diameter", pm(2675 + 4, 4, 2679 + 10)),
        ("M10-6g reserve=4", 2, "pitch_diameter", (8963.5 + 4, 8972.5, 8963.5)),
        ("M10-6g reserve=4", 3, "pitch_diameter", pm(8995, 4.5)),
        # M200x6-6g: d1 193505, es −80, Td2 315, T_R 23.
        ("M200x6-6g minor_tolerance=wide", 1, "minor", pm(193505 - 80, 23)),
        ("M200x6-6g minor_tolerance=wide", 4, "minor", pm(193505 - 80, 11.5)),
        # Notes 6 and 8. M1.2-6g: d2 1038, d1 929, es −18, Td2 53, T_R 10, m 12, H 216.51.
        ("M1.2-6g", 11, "minor", (929 - 18 - 5, 906 + 20, None)),
        ("M1.2-6g", 11, "major", least(1200 - 18 - 53 - 5 + 9 + 7)),  # Plug 16: W_NG 9, T_PL 7.
        ("M1.2-6g", 12, "major", pm(950 + 216.506 - 51.96 + 7, 7)),
        # Note 2 of table 11. M2x0.25-6H: D2 1838, TD2 supplied, T_PL 9.
        ("M2x0.25-6H TD2=120", 22, "minor", most(1838 + 120 + 4.5 - 216.51 + 52)),
        # The note under table 3.
        ("M10-6H-30", 21, "length", least(24000)),
        ("M10-6H-12", 21, "length", least(8000)),
        ("M10-6H-4", 21, "length", least(3200)),
        ("M10-6H-L", 21, "length", None),
        ("Tr32x6-7H-20", 21, "length", least(40000)),
        ("Tr32x6-7H-100", 21, "length", least(80000)),
    ],
)
def test_profile_figures_options_and_notes(marking, kind, name, expected):
    assert zone(marking, kind, name) == to_a_tenth(expected)
