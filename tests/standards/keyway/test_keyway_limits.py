import csv
from decimal import Decimal
from pathlib import Path

import pytest

from standards.catalogue import derive_limits
from standards.keyway.keys import Key, standard_keyways
from standards.limits import Span
from standards.notation import drawing_size

MISREAD = {"14.305": "14.035", "68.902": "69.902"}


def printed(name, count):
    rows = list(csv.DictReader((Path(__file__).parent / "data" / name).read_text().splitlines()))
    assert len(rows) == count
    return rows


def feature(marking, name):
    return derive_limits(marking).elements[0].feature(name)


def zone(marking, name):
    found = feature(marking, name)
    return found.new_min, found.new_max


def decimals(text):
    return tuple(map(Decimal, text.split()))


def notes(marking):
    return " ".join(map(str, derive_limits(marking).notes))


def height(row, diameter):
    """H_k for the usual width, with a taper key's l1/100 added back, as the annex prints it."""
    (keyway,) = standard_keyways(Key(row["key"]), row["series"], Decimal(diameter))
    words = {"parallel": "", "taper": "l1=10", "woodruff": f"series={row['series']}"}[row["key"]]
    found = feature(f"keyway-plug {diameter}H7 {keyway.width}JS9 key={row['key']} {words}", "H_k")
    return found.new_max + (Decimal("0.1") if row["key"] == "taper" else 0)


@pytest.mark.parametrize("gauge", ["keyway-plug 400H7", "keyway-prism 400"])
def test_every_printed_thickness(gauge):
    for row in printed("b_k.csv", 168):
        found = feature(f"{gauge} {row['b']}{row['field']}", "b_k")
        worn = MISREAD.get(row["worn"], row["worn"])
        assert (found.new_max, found.wear_limit) == decimals(f"{row['new_max']} {worn}"), row


@pytest.mark.parametrize(
    ("width", "usual", "coarse"),
    [(3, 3, 4), (6, 4, 5), (10, 4, 6), (18, 5, 8), (28, 6, 9), (50, 7, 11), (80, 8, 13), (100, 10, 15)],
)
def test_the_tolerance_of_the_thickness(width, usual, coarse):
    for field, tolerance in (("N9", usual), ("D10", usual), ("H11", coarse)):
        low, high = zone(f"keyway-prism 400 {width}{field}", "b_k")
        assert (high - low) * 1000 == tolerance


def test_every_printed_diameter():
    for row in printed("d_k.csv", 195):
        found = feature(f"keyway-plug {row['d']}{row['field']} 2JS9", "d_k")
        assert (found.new_max, found.wear_limit) == decimals(f"{row['new_max']} {row['worn']}"), row


def test_every_printed_range_of_diameters_at_both_ends():
    for row in printed("d_k_ranges.csv", 55):
        for diameter in (Decimal(row["over_mm"]) + Decimal("0.01"), Decimal(row["up_to_mm"])):
            found = feature(f"keyway-plug {diameter}{row['field']} 2JS9", "d_k")
            offsets = (found.new_max - diameter, found.new_min - found.new_max, found.wear_limit - diameter)
            assert offsets == decimals("{new_max_offset} {deviation} {worn_offset}".format(**row)), row


def test_every_printed_height():
    for row in printed("H_k.csv", 123):
        assert height(row, row["d"]) == Decimal(row["H_k"]), row


def test_every_printed_range_of_heights_at_both_ends():
    for row in printed("H_k_ranges.csv", 78):
        for diameter in (Decimal(row["over_mm"]) + Decimal("0.01"), Decimal(row["up_to_mm"] or 100)):
            assert height(row, diameter) - diameter == Decimal(row["above_d"]), row


@pytest.mark.parametrize(
    ("marking", "name", "drawn"),
    [
        ("keyway-plug 25H7 8JS9", "b_k", "7.978 −0.004"),
        ("keyway-plug 25H7 8JS9", "d_k", "24.997 −0.004"),
        ("keyway-plug 25F8 8JS9", "d_k", "25.016 −0.004"),  # 25.020 − 0.004
        ("keyway-plug 25H11 8JS9", "d_k", "25.000 −0.009"),
        ("keyway-plug 25H7 8JS9", "H_k", "28.000 −0.210"),
        ("keyway-plug 28H7 8JS9", "H_k", "31.000 −0.250"),  # h12 of H_k, not of d
        ("keyway-plug 6H7 2JS9", "H_k", "6.800 −0.150"),
        ("keyway-plug 500H7 100JS9", "H_k", "519.000 −0.700"),
        ("keyway-plug 28H7 8D10 key=taper l1=40", "H_k", "29.800 −0.210"),
        ("keyway-plug 25H7 6JS9 key=woodruff", "H_k", "27.500 −0.210"),
        ("keyway-plug 25H7 5JS9 key=woodruff", "H_k", "27.000 −0.210"),
        ("keyway-plug 7H7 2JS9 key=woodruff", "H_k", "7.800 −0.150"),  # The same in both series.
        ("keyway-plug 25H7 6JS9 h=6 t1=3.5", "H_k", "27.500 −0.210"),
        ("keyway-prism 25 8N9", "C", "8.750 ±0.075"),  # 12.5 − 4 + 0.25
        ("keyway-prism 25 8N9 t1=4.5", "C", "8.250 ±0.075"),
        ("keyway-prism 100 28P9", "C", "40.600 ±0.125"),  # 50 − 10 + 0.6
        ("keyway-prism 25 8N9 key=taper r=0.3", "C", "8.800 ±0.075"),
        ("keyway-prism 7 2N9 key=woodruff series=1", "C", "0.760 ±0.050"),  # 3.5 − 2.9 + 0.16
        ("keyway-prism 7 2N9 key=woodruff series=2", "C", "1.860 ±0.050"),  # 3.5 − 1.8 + 0.16
        ("keyway-plug 250H7 56JS9 Ts=0.04", "symmetry", "≤ 0.040"),
    ],
)
def test_hand_calculated_drawing_sizes(marking, name, drawn):
    assert str(drawing_size(feature(marking, name))) == drawn


@pytest.mark.parametrize(
    ("width", "plug", "prism"), [(3, 16, 6), (6, 16, 6), (10, 16, 6), (18, 20, 8), (30, 25, 8), (50, 30, 10)]
)
def test_symmetry_follows_table_3(width, plug, prism):
    assert zone(f"keyway-plug 200H7 {width}JS9", "symmetry") == (None, Decimal(plug) / 1000)
    assert zone(f"keyway-prism 200 {width}N9", "symmetry") == (None, Decimal(prism) / 1000)


def test_only_thickness_and_diameter_wear_and_decide_a_pass():
    plug, prism = (derive_limits(m).elements[0] for m in ("keyway-plug 25H7 8JS9", "keyway-prism 25 8N9"))
    assert (plug.code, plug.shape, prism.code, prism.shape) == ("PLUG", "plug", "PRISM", "flat")
    features = (*plug.features, *prism.features)
    assert [each.name for each in features] == ["b_k", "d_k", "H_k", "symmetry", "b_k", "C", "symmetry"]
    for each in features:
        assert each.main == (each.wears == "down") == (each.name in ("b_k", "d_k"))
        limits = [size for size in (each.new_max, each.new_min, each.wear_limit) if size is not None]
        assert [derivation.result for derivation in each.derivations] == limits
    assert plug.feature("b_k").workpiece == Span(*decimals("7.982 8.018"))


@pytest.mark.parametrize(
    ("marking", "absent", "hint", "option"),
    [
        ("keyway-plug 25H7 6JS9", "H_k", "h=… t1=…", "h"),
        ("keyway-plug 5H7 2JS9", "H_k", "no key for a diameter of 5 mm", "t1"),
        ("keyway-plug 25H7 6D10 key=taper l1=40", "H_k", "t2=…", "t2"),
        ("keyway-prism 25 8N9 key=taper", "C", "r=…", "r"),
        ("keyway-prism 30 8N9 key=woodruff", "C", "r=…", "r"),
        ("keyway-prism 7 2N9 key=woodruff", "C", "series=1 or series=2", "series"),
        ("keyway-prism 10.05 3N9 key=woodruff series=1", "C", "axis", "t1"),
        ("keyway-plug 250H7 56JS9", "symmetry", "Ts=…", "Ts"),
    ],
)
def test_a_gap_in_the_tables_leaves_out_one_feature_and_says_how_to_fill_it(marking, absent, hint, option):
    assert feature(marking, absent) is None
    assert feature(marking, "b_k").wear_limit
    assert hint in notes(marking)
    assert option in [question.name for question in derive_limits(marking).options]


def test_doubtful_gauges_carry_a_note_and_usual_ones_none():
    assert "Check l1" in notes("keyway-plug 6H7 2D10 key=taper l1=40")
    assert "not a usual field" in notes("keyway-prism 25 8P8")
    assert notes("keyway-plug 25H7 8JS9") == ""


def test_an_unconfirmed_depth_flags_only_the_size_that_rests_on_it():
    marking = "keyway-prism 300 70N9 key=taper r=1.6"
    limits = derive_limits(marking)
    assert [each.name for each in limits.elements[0].features if each.unconfirmed] == ["C"]
    confirmed = derive_limits(marking, {limits.unconfirmed[0].unconfirmed_key: Decimal(23)})
    assert not confirmed.unconfirmed
    assert str(drawing_size(confirmed.elements[0].feature("C"))) == "128.600 ±0.200"
    assert not derive_limits(f"{marking} t1=22").unconfirmed
    assert not derive_limits("keyway-plug 300H7 70D10 key=taper l1=200").unconfirmed
