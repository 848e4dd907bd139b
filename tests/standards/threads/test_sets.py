from decimal import Decimal
from itertools import pairwise

import pytest

from standards.catalogue import derive_limits
from standards.limits import DesignationError, IncompleteDesignation, ThreadForm
from standards.storage import limits_from_stored, limits_to_stored
from standards.tables import read_rows


def tabulated(package, prefix):
    """The largest size of each row in every grade. The position only shifts a set, so these take turns."""
    deviations = {row["pitch"]: row for row in read_rows(f"standards.{package}", "deviations_um.csv")}
    crests = {row["pitch"]: row for row in read_rows(f"standards.{package}", "crest_tolerances_um.csv")}
    turn = 0
    for row in read_rows(f"standards.{package}", "pitch_diameter_tolerances_um.csv"):
        pitch = row["pitch"]
        for column in (column for column, cell in row.items() if cell and column.startswith("T")):
            internal = column.startswith("TD")
            letters = [key for key, cell in deviations[pitch].items() if cell and len(key) == 1]
            letters = [letter for letter in letters if letter.isupper() == internal]
            grades = [key[-1] for key, cell in crests[pitch].items() if cell and key[:2] == column[:2]]
            turn += 1
            letter, crest = letters[turn % len(letters)], grades[turn // 5 % len(grades)]
            second = f"{crest}{letter}" if package == "metric" else ""
            yield f"{prefix}{row['up_to']}x{pitch}-{column[4:]}{letter}{second}"


def middle(limits, code):
    feature = limits.element(code).features[0]
    return (feature.new_min + feature.new_max) / 2


def check_order(limits):
    for element in limits.elements:
        for feature in element.features:
            limits_in_order = [feature.new_min, feature.new_max]
            limits_in_order.insert(0 if feature.wears == "down" else 2, feature.wear_limit)
            present = [limit for limit in limits_in_order if limit is not None]
            assert present == sorted(present), (element.code, feature.name)
            assert sorted(derivation.result for derivation in feature.derivations) == present
        if pitch := element.feature("pitch_diameter"):
            # Note 8 can lift a NOGO ring's crest past its pitch line, where note 7 advises against the ring.
            discouraged = element.code == "11" and any("Measure finer" in str(note) for note in limits.notes)
            assert discouraged or element.feature("minor").new_max < pitch.new_min, limits.designation
            assert pitch.new_max < element.feature("major").new_min, element.code
        if element.shape == "ring":
            crests = [limits.element(plug.code).feature("major").new_max for plug in element.check_plugs]
            assert element.feature("major").new_min >= max(crests), (limits.designation, element.code)
    if limits.element("12"):  # Both have ±T_PL on the major diameter.
        reduced, usual = (limits.element(code).feature("major") for code in ("12", "13"))
        assert reduced.new_max - reduced.new_min == usual.new_max - usual.new_min, limits.designation
    internal = limits.element("21") is not None
    chains = ["21 22", "23 24"] if internal else ["2 1 3 6", "12 11 13 16", "11 1", "10 8", "18 17 25"]
    for chain in chains:
        assert all(a < b for a, b in pairwise(middle(limits, code) for code in chain.split())), chain
    workpiece = limits.elements[0].features[0].workpiece
    if internal:
        assert limits.element("22").features[0].new_min == workpiece.high
    else:
        assert limits.element("11").features[0].new_max == workpiece.low
        assert limits.element("1").features[0].wear_limit == middle(limits, "6")
        assert limits.element("11").features[0].wear_limit == middle(limits, "16")


@pytest.mark.parametrize(
    ("package", "prefix", "count", "outside"),
    # Table 5 starts above 24 µm, which is Td2 of grade 3 at the finest pitch.
    [("metric", "M", 470 + 328, ["M1.4x0.2-3"]), ("trapezoidal", "Tr", 180 + 179, [])],
)
def test_every_tabulated_tolerance_gives_zones_in_their_proper_order(package, prefix, count, outside):
    markings = list(tabulated(package, prefix))
    assert len(markings) == count
    for marking in markings:
        if marking.startswith(tuple(outside)):
            with pytest.raises(DesignationError, match="table 5 has no row"):
                derive_limits(marking)
        else:
            check_order(derive_limits(marking))


def test_every_coarse_size_has_its_usual_gauges():
    for row in read_rows("standards.metric", "coarse_pitch_mm.csv"):
        for field in ("6g", "6H"):
            limits = derive_limits(f"M{row['diameter']}x{row['pitch']}-{field}")
            assert limits.designation == f"M{row['diameter']}-{field}"
            check_order(limits)


def test_rings_and_snaps_name_their_check_plugs():
    def plugs(marking):
        elements = derive_limits(marking).elements
        return {
            e.code: " ".join(f"{p.code}:{p.role}" for p in e.check_plugs) for e in elements if e.check_plugs
        }

    solid = {"1": "2:enters 3:new 6:wear", "11": "12:enters 13:new 16:wear"}
    assert plugs("Tr40x7-7e") == solid | {"7": "8:setting", "9": "10:setting"}
    assert plugs("M10-6g") == solid | {
        "4": "5:setting 3:new 6:wear",
        "14": "15:setting 13:new 16:wear",
        "7": "8:setting 3:new",
        "9": "10:setting 13:new",
    }


def test_an_element_knows_its_shape_thread_and_main_feature():
    limits = derive_limits("M16xPh3P1.5-6g")
    seen = {
        code: (element.shape, [(f.name, f.wears, f.notation) for f in element.features if f.main])
        for code in ("1", "2", "4", "7", "18")
        for element in [limits.element(code)]
    }
    assert seen == {
        "1": ("ring", [("pitch_diameter", "up", "plus")]),
        "2": ("plug", [("pitch_diameter", None, "minus")]),
        "4": ("ring", []),
        "7": ("snap", []),
        "18": ("snap", [("size", "up", "plus")]),
    }
    assert limits.element("1").thread == ThreadForm(Decimal("1.5"), 2, Decimal(60))
    assert limits.element("18").thread is None
    assert derive_limits("Tr20x8(P4)-7H").element("GO").thread == ThreadForm(Decimal(4), 2, Decimal(30))


def test_aliases_lead_to_one_element_or_none():
    limits = derive_limits("M10-6g")
    found = [limits.element(alias) for alias in ("ПР", "nogo", "КПР-НЕ", "ПР(7)", "У-ПР")]
    assert [element and element.code for element in found] == ["1", "11", "3", "7", None]
    assert limits.usual_codes == ("1", "11")


def flagged(limits, code):
    return {feature.name for feature in limits.element(code).features if feature.unconfirmed}


def test_an_unconfirmed_figure_flags_only_what_rests_on_it():
    assert flagged(derive_limits("Tr32x6-7H"), "21") == {"length", "pitch_deviation"}
    assert flagged(derive_limits("M10-6H"), "22") == {"b3", "b3_symmetry", "flank_angle"}
    limits = derive_limits("M10-6g")
    assert [e.code for e in limits.elements if "pitch_diameter" in flagged(limits, e.code)] == ["10"]
    assert flagged(derive_limits("Tr44x12-7e"), "11") == {"pitch_diameter", "minor"}
    assert flagged(derive_limits("Tr44x12-7e es=-170"), "11") == set()
    # The tolerance picks the row of table 5, so the GO plug rests on it too.
    assert "pitch_diameter" in flagged(derive_limits("Tr32x6-6H"), "21")
    assert "pitch_diameter" in flagged(derive_limits("Tr20x8(P4)-7H"), "22")


@pytest.mark.parametrize(
    ("marking", "code", "value", "largest"),
    # 38 − 0.170 − 0.425, and 8.994 − 0.132 − 0.0135 + 0.0045.
    [("Tr44x12-7e", "11", -170, "37.405"), ("M10-6g", "10", "13.5", "8.853")],
)
def test_a_laboratorys_figure_replaces_an_unconfirmed_one(marking, code, value, largest):
    (figure,) = derive_limits(marking).element(code).features[0].unconfirmed
    feature = derive_limits(marking, {figure.unconfirmed_key: Decimal(value)}).element(code).features[0]
    assert (feature.new_max, feature.unconfirmed) == (Decimal(largest), ())
    assert derive_limits(marking).element(code).features[0].unconfirmed


@pytest.mark.parametrize(
    ("marking", "asked"),
    [
        ("M12-3p(2)", "es Td2 es_d Td es_d1"),
        ("M12-4jk es=10 Td2=90", "es_d Td es_d1"),
        ("M12-2H5C", "TD2 EI_D1 TD1"),
        ("M12-3H6H", "TD2"),
        ("M10-7g", "Td"),
        ("M10x2-6H", "TD2"),
        ("M3-6d", "es"),
        ("M10-6H ГОСТ 11709-81", "TD2 TD1"),
        ("Tr40x7-7g", "es"),
        ("Tr400x48-8H", "TD2 TD1"),
        ("M12-2H5D СР", "groups"),
        ("M10-6g У-ПР", "kind"),
        ("Пробка контрольная M10-6g ПР", "kind"),
    ],
)
def test_a_gap_gets_exactly_the_questions_that_fill_it(marking, asked):
    with pytest.raises(IncompleteDesignation) as gap:
        derive_limits(marking)
    assert " ".join(question.name for question in gap.value.questions) == asked
    answers = [
        f"{q.name}={q.choices[0].value if q.choices else '-90' if 'es' in q.name else 600}"
        for q in gap.value.questions
    ]
    if asked != "groups":
        assert derive_limits(" ".join([marking, *answers])).elements


def test_clause_5_4_is_offered_where_it_applies():
    def grades(marking):
        return [c.value for q in derive_limits(marking).options if q.name == "go_grade" for c in q.choices]

    assert [grades(m) for m in ("M10-6H", "M10-5H", "M10-8g", "M20-10h8h")] == [[], ["4"], ["6"], ["9", "6"]]


def test_a_fine_pitch_and_a_replaced_figure_get_a_note():
    assert "from a pitch of 0.4 mm" in str(derive_limits("M1.2-6H").notes[0])
    assert "in place of the tables' 180 µm" in str(derive_limits("M10-6H TD2=200").notes[0])


def test_a_set_survives_storage():
    limits = derive_limits("M10-6g")
    stored = limits_from_stored(limits_to_stored(limits))
    assert [element.features for element in stored.elements] == [e.features for e in limits.elements]
