"""Note 2 under table 2 and note 6 under table 10 of GOST 24997-2004."""

from decimal import Decimal

import pytest

from standards.catalogue import derive_limits
from standards.limits import DesignationError
from standards.tables import read_rows

FLAT = "metric/note-6/flat"


@pytest.mark.parametrize("pitch", [row["pitch"] for row in read_rows("standards.metric", "profile_mm.csv")])
def test_a_height_agrees_with_note_2_or_is_unconfirmed(pitch):
    height = derive_limits(f"M160x{pitch}-6H TD2=100 TD1=200").element("22").feature("F3")
    step = Decimal(pitch)
    mean = step * Decimal("0.3" if step <= 2 else "0.25" if step < Decimal("4.5") else "0.2")
    agrees = abs((height.new_min + height.new_max) / 2 - mean) <= Decimal("0.05")
    assert agrees == (not height.unconfirmed) == (pitch not in ("4.5", "6", "8"))


def test_the_slipped_row_of_pitch_8_waits_for_the_laboratorys_figures():
    plug = derive_limits("M160x8-6H").element("22")
    least, most = plug.feature("F3").unconfirmed
    assert "middle of F3 at 1.6 mm" in str(most.source)
    assert plug.feature("b3_symmetry").unconfirmed
    assert not plug.feature("pitch_diameter").unconfirmed
    own = {least.unconfirmed_key: Decimal("1.3"), most.unconfirmed_key: Decimal("1.9")}
    height = derive_limits("M160x8-6H", own).element("22").feature("F3")
    assert (height.new_min, height.new_max, height.unconfirmed) == (Decimal("1.3"), Decimal("1.9"), ())


def majors(marking, confirmations=None):
    return {
        element.code: element.feature("major") for element in derive_limits(marking, confirmations).elements
    }


# M2.5x0.2-5g6g: d2 2370, es −17, Td2 40, T_R 8, T_PL 6, m 10, W_NG 7, H 173.2.
@pytest.mark.parametrize(
    ("code", "least", "most", "is_unconfirmed"),
    [
        ("12", "2.4202", "2.4322", True),  # From 2299 + 173.2 − 52, and 2 × 6 wide.
        ("13", "2.437", "2.449", False),
        ("16", "2.440", "2.452", False),
        ("11", "2.452", None, True),
        ("14", "2.452", None, True),
    ],
)
def test_major_diameters_under_note_6(code, least, most, is_unconfirmed):
    major = majors("M2.5x0.2-5g6g")[code]
    assert (major.new_min, major.new_max) == (Decimal(least), most and Decimal(most))
    assert bool(major.unconfirmed) == is_unconfirmed


def test_a_ring_that_clears_its_plugs_keeps_the_notes_own_limit():
    # M6-9g8g: d2 5350, es −26, Td2 224, T_R 23, H 866. Plug 13 reaches 5974 − 224 + 14.
    major = majors("M6-9g8g")["14"]
    assert (major.new_min, major.unconfirmed) == (Decimal("5.9025"), ())


def test_a_narrower_flat_moves_the_plug_and_its_ring():
    found = majors("M2.5x0.2-5g6g", {FLAT: Decimal("0.01")})
    # 2472.2 − 10 / tan 30°, and 12 more.
    assert (found["12"].new_min, found["11"].new_min) == (Decimal("2.4549"), Decimal("2.4669"))
    assert not found["12"].unconfirmed + found["11"].unconfirmed


@pytest.mark.parametrize("flat", ["0", "0.031"])
def test_a_flat_that_the_note_forbids_is_refused(flat):
    with pytest.raises(DesignationError, match="above zero and at most"):
        derive_limits("M2.5x0.2-5g6g", {FLAT: Decimal(flat)})
