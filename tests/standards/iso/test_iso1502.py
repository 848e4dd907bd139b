"""The published pitch diameters were read in github.com/Harsh3261/spc-tools, not in their originals.

The thread of ISO 6698, 1.375-24, has no metric designation. It is entered as one of the same d2 and Td2.
"""

import csv
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest

from standards.catalogue import derive_limits
from standards.limits import DesignationError
from standards.preferences import Preferences, System
from standards.tables import read_rows
from standards.titles import gauge_title

PUBLISHED = Path(__file__).with_name("data") / "iso1502_pitch_diameters.csv"


def pitch_diameter(limits, code):
    return limits.element(code).feature("pitch_diameter")


def test_the_published_pitch_diameters_are_reproduced_and_confirmed():
    compared = 0
    for row in csv.DictReader(PUBLISHED.read_text(encoding="utf-8").splitlines()):
        feature = pitch_diameter(derive_limits(f"{row['marking']} ISO 1502"), row["kind"])
        assert not feature.unconfirmed
        for name in filter(row.get, ("new_min", "new_max", "wear_limit")):
            assert getattr(feature, name) == Decimal(row[name]), row
            compared += 1
    assert compared == 47


@pytest.mark.parametrize(
    ("typed", "canonical", "codes"),
    [
        ("Кольцо М10х1,5-6g ПР по ИСО 1502", "M10-6g ISO 1502", ("1",)),
        ("DIN ISO 1502:1996 thread plug M12x1.5 6H", "M12x1.5-6H ISO 1502", ("21", "22")),
        ("M20x1.5LH-6g Td2=150 ISO1502", "M20x1.5-6g-LH ISO 1502 Td2=150", ("1", "11")),
    ],
)
def test_spellings(typed, canonical, codes):
    limits = derive_limits(typed)
    assert (limits.designation, limits.usual_codes, limits.standard) == (canonical, codes, "ISO 1502:1996")
    assert derive_limits(canonical).elements == limits.elements


def test_a_bare_marking_follows_the_laboratory_and_a_cited_one_does_not():
    iso = Preferences(system=System.ISO)
    assert derive_limits("M10-6g", {}, iso).designation == "M10-6g ISO 1502"
    assert derive_limits("M10-6g ГОСТ 24997-2004", {}, iso).designation == "M10-6g"
    assert derive_limits("Tr40x7-7e", {}, iso).standard == "GOST 10071-89"


@pytest.mark.parametrize(
    ("marking", "confirmed"),
    [("M10-6H", {"21", "22"}), ("M10-6g", {"1", "2", "3", "5", "6", "11", "12", "13", "15", "16"})],
)
def test_nothing_but_published_kinds_of_pitch_diameter_is_claimed(marking, confirmed):
    elements = derive_limits(f"{marking} ISO 1502").elements
    features = [(element.code, feature) for element in elements for feature in element.features]
    assert {feature.name for _, feature in features} == {"pitch_diameter", "major", "minor", "size"}
    claimed = {(code, feature.name) for code, feature in features if not feature.unconfirmed}
    assert claimed == {(code, "pitch_diameter") for code in confirmed}


def test_a_wear_allowance_that_no_published_size_reaches_waits_for_the_laboratory():
    (figure,) = pitch_diameter(derive_limits("M3-6H ISO 1502"), "21").unconfirmed
    assert (figure.symbol, figure.value) == ("W_GO", Decimal("12.5"))
    settled = pitch_diameter(derive_limits("M3-6H ISO 1502", {figure.unconfirmed_key: Decimal(13)}), "21")
    assert (settled.wear_limit, settled.unconfirmed) == (Decimal("2.668"), ())  # 2.675 + 0.006 − 0.013


def test_a_formula_can_be_confirmed_but_not_shifted():
    key = "iso1502/kind-21/diameters"
    assert not derive_limits("M10-6H ISO 1502", {key: Decimal(0)}).element("21").feature("major").unconfirmed
    with pytest.raises(DesignationError, match="only be confirmed as zero"):
        derive_limits("M10-6H ISO 1502", {key: Decimal(2)})


def test_a_coarse_grade_takes_its_own_row():
    # TD2 = 224 µm: 9.026 + 0.016 ± 0.007, where grade 6 has 9.026 + 0.012 ± 0.0055.
    go = pitch_diameter(derive_limits("M10-7H ISO 1502"), "21")
    assert (go.new_min, go.new_max) == (Decimal("9.035"), Decimal("9.049"))


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("M12-3p(2) ISO 1502", "Nothing was found in ISO 1502"),
        ("M12-2H5C ISO 1502", "Nothing was found in ISO 1502"),
        ("M10-6g ISO 1502 Td2=671", "no row for Td2 = 671"),
        ("M10-7H ISO 1502 go_grade=6", "not an option"),
        ("M10-6g ISO 1502 ГОСТ 24997", "ISO 1502"),
        ("Tr40x7-7e ISO 1502", "ISO 1502"),
        ("25H7 ISO 1502", "ISO 1502"),
    ],
)
def test_refusals(typed, cause):
    with pytest.raises(DesignationError, match=cause):
        derive_limits(typed)


def test_the_title_names_the_standard():
    limits = derive_limits("M10-6H ISO 1502")
    working = replace(limits, elements=limits.elements[:2])
    assert gauge_title(working) == "Thread plug M10-6H ISO 1502 GO/NOGO"


def test_the_zones_of_every_tabulated_row_are_in_order():
    rows = read_rows("standards.metric", "pitch_diameter_tolerances_um.csv")
    for row in (row for row in rows if row["TD2_6"]):
        limits = derive_limits(f"M{row['up_to']}x{row['pitch']}-6H ISO 1502")
        go, nogo = pitch_diameter(limits, "21"), pitch_diameter(limits, "22")
        assert go.wear_limit < go.new_min < go.new_max < nogo.wear_limit < nogo.new_min < nogo.new_max
    for row in (row for row in rows if row["Td2_6"]):
        limits = derive_limits(f"M{row['up_to']}x{row['pitch']}-6h ISO 1502")
        go, nogo = pitch_diameter(limits, "1"), pitch_diameter(limits, "11")
        assert nogo.new_min < nogo.new_max < nogo.wear_limit < go.new_min < go.new_max < go.wear_limit
