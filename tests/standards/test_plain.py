import csv
from decimal import Decimal as D
from itertools import groupby
from pathlib import Path

import pytest

from standards.catalogue import derive_limits
from standards.limits import DesignationError, Wears
from standards.notation import drawing_size

# Offsets from the nominal size as GOST 21401-75 prints them; an empty cell was not legible.
PRINTED = list(csv.DictReader((Path(__file__).parent / "data/gost21401_tables.csv").read_text().splitlines()))
TABLES = {field: list(rows) for field, rows in groupby(PRINTED, key=lambda row: row["field"])}


def size(marking, code, confirmations=None):
    return derive_limits(marking, confirmations).element(code).feature("size")


def drawn(marking, code):
    return str(drawing_size(size(marking, code)))


@pytest.mark.parametrize("field", TABLES)
def test_every_printed_cell_is_reproduced_at_both_ends_of_its_range(field):
    for row in TABLES[field]:
        # The first range has no lower end; 0.5 mm leaves room for every field's deviations.
        lowest = D(row["over_mm"]) + D("0.001") if row["over_mm"] != "0" else D("0.5")
        for nominal in (lowest, D(row["up_to_mm"])):
            go, nogo = size(f"{nominal}{field}", "GO"), size(f"{nominal}{field}", "NOGO")
            edge = "new_max" if field.isupper() else "new_min"
            computed = [
                ("go_um", getattr(go, edge) - nominal),
                ("nogo_um", getattr(nogo, edge) - nominal),
                ("go_worn_um", go.wear_limit - nominal),
                ("tolerance_um", go.new_max - go.new_min),
                ("tolerance_um", nogo.new_max - nogo.new_min),
            ]
            for column, value in computed:
                assert not row[column] or value * 1000 == D(row[column]), (nominal, column)
            assert not go.unconfirmed
            assert f"table {row['table']}," in str(nogo.derivations[0].source)


@pytest.mark.parametrize(
    ("marking", "go", "worn", "nogo"),
    [
        ("100js8", "100.014 +0.010", "100.033", "99.968 +0.010"),
        ("5.6H12", "5.6145 −0.005", "5.600", "5.7225 −0.005"),
        ("240m8", "240.070 +0.014", "240.092", "240.014 +0.014"),
        ("300E10", "300.143 −0.012", "300.119", "300.317 −0.012"),
        # The annex gives only the grades of these two, 10 and 8; the sizes are worked by hand.
        ("shaft 60 -0.010 -0.110", "59.973 +0.008", "59.990", "59.886 +0.008"),
        ("hole 195 +0.060 0", "195.017 −0.010", "194.997", "195.061 −0.010"),
    ],
)
def test_the_worked_examples_of_the_annex(marking, go, worn, nogo):
    assert (drawn(marking, "GO"), drawn(marking, "NOGO")) == (go, nogo)
    assert size(marking, "GO").wear_limit == D(worn)


@pytest.mark.parametrize(
    ("marking", "expected"),
    [
        # 39.975 and 39.950; Z1 3.5, Y1 3, Hp 1.5. All three end in .25 or .75 µm and move inward.
        ("40f7", ["39.972 −0.0015", "39.951 −0.0015", "39.9785 −0.0015"]),
        # 240.089 and 240.017; Z1 12, Y1 7, α1 4, Hp 7.
        ("240m8", ["240.0805 −0.007", "240.0245 −0.007", "240.0955 −0.007"]),
        # 60 and 58.8; Z1 90, Hp 5. Check gauges keep half micrometres in coarse grades.
        ("60h15", ["59.9125 −0.005", "58.8025 −0.005", "60.0025 −0.005"]),
    ],
)
def test_check_gauges_match_a_hand_calculation(marking, expected):
    assert [drawn(marking, code) for code in ("K-GO", "K-NOGO", "K-WEAR")] == expected


def test_working_gauges_wear_and_only_go_has_a_wear_limit():
    def wear(marking):
        features = [element.features[0] for element in derive_limits(marking).elements]
        return [(feature.wears, feature.wear_limit) for feature in features]

    assert wear("25H7") == [(Wears.DOWN, D("24.997")), (Wears.DOWN, None)]
    assert wear("40f7") == [(Wears.UP, D("39.978")), (Wears.UP, None), *[(None, None)] * 3]
    assert derive_limits("40f7").usual_codes == ("GO", "NOGO")


@pytest.mark.parametrize(("upper", "go"), [("0.059", "195.012 −0.010"), ("0.0591", "195.017 −0.010")])
def test_a_tolerance_midway_between_grades_takes_the_finer(upper, go):
    assert drawn(f"hole 195 +{upper} 0", "GO") == go  # IT7 is 46 µm and IT8 is 72.


def test_the_go_plug_of_a_finer_field_serves_up_to_180_mm():
    assert "5.6H11" in str(derive_limits("5.6H12").notes[0])
    assert "table 97," in str(size("5.6H12", "GO").derivations[0].source)
    assert derive_limits("181H12").notes == ()


def test_a_gauge_too_small_to_exist_is_pointed_out():
    assert "NOGO cannot be made" in str(derive_limits("1h17").notes[0])
    assert derive_limits("2h17").notes == ()


def test_a_limit_carries_its_formula_and_inputs():
    largest, _, worn = size("25H7", "GO").derivations
    assert (largest.formula, worn.formula) == ("Dmin + Z + H/2", "Dmin − Y + α")
    inputs = {figure.symbol: figure.value for figure in largest.inputs}
    assert inputs.items() >= {"Dmin": 25, "Z": 3, "H": 4, "IT7": 21, "EI": 0}.items()


def test_an_unconfirmed_check_tolerance_does_not_flag_the_snap():
    flagged = [e.code for e in derive_limits("25h9").elements if e.features[0].unconfirmed]
    assert flagged == ["K-GO", "K-NOGO", "K-WEAR"]
    assert not derive_limits("25h7").unconfirmed
    assert not derive_limits("25H9").unconfirmed


def test_a_confirmed_figure_replaces_the_unconfirmed_one():
    assert [figure.unconfirmed_key for figure in size("25v7", "GO").unconfirmed] == ["iso286/v/24-30"]
    go = size("25v7", "GO", {"iso286/v/24-30": D(56)})
    assert (go.new_min, go.unconfirmed) == (D("25.072"), ())  # 56 + 21 − 3 − 2
    check = size("25h9", "K-WEAR", {"gost24853/Hp/9/18-30": D(4)})
    assert (check.new_min, check.new_max, check.unconfirmed) == (D("24.998"), D("25.002"), ())


@pytest.mark.parametrize("letters", "a b c cd d e ef f fg g h js j k m n p r s t u v x y z za zb zc".split())  # noqa: SIM905
def test_every_field_has_its_zones_in_order(letters):
    derived = 0
    for nominal in (3, 10, 30, 180, 500):
        for grade in range(6, 18):
            for field in (letters, letters.upper()):
                try:
                    limits = derive_limits(f"{nominal}{field}{grade}")
                except DesignationError:
                    continue
                derived += 1
                go, nogo = (element.features[0] for element in limits.elements[:2])
                if field.isupper():
                    assert go.wear_limit < go.new_min < go.new_max < nogo.new_min < nogo.new_max
                else:
                    assert go.wear_limit > go.new_max > go.new_min > nogo.new_max > nogo.new_min
    # j has grades 6 to 8; cd, ef, fg end at 10 mm; t, v, y start above it; K above grade 8 ends at 3 mm.
    expected = {"j": 26, "cd": 48, "ef": 48, "fg": 48, "t": 72, "v": 72, "y": 72, "k": 84}
    assert derived == expected.get(letters, 120)
