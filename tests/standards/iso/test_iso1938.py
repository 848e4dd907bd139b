from decimal import Decimal

import pytest

from standards.catalogue import derive_limits
from standards.limits import DesignationError, IncompleteDesignation
from standards.preferences import Preferences, System
from standards.tables import read_rows
from standards.titles import gauge_title

SNAP = "40f7 ISO 1938 z1=3.5 y1=3 a1=0 H1=4"


def sizes(marking, code):
    (size,) = derive_limits(marking).element(code).features
    return tuple(each for each in (size.new_min, size.new_max, size.wear_limit) if each is not None)


@pytest.mark.parametrize(
    ("marking", "code", "expected"),
    [
        ("25C9", "NOGO", "25.160 25.164"),  # The example of DIN 7162:1965.
        ("30H9", "GO", "30.007 30.011 30"),  # A maker's example, whose field is inferred.
        ("25H6", "GO", "25.00075 25.00325 24.9985"),
        ("25H6", "NOGO", "25.01175 25.01425"),
        ("25JS7", "NOGO", "25.0085 25.0125"),
        ("200H7", "GO", "200.002 200.012 199.997"),
        ("200H7", "NOGO", "200.038 200.048"),
        ("25H15", "GO", "25.0615 25.0825 25"),
        ("25H17", "GO", "25.1295 25.1505 25"),
        ("200H18", "NOGO", "206.947 206.993"),
        ("hole 25 +0.050 0", "GO", "25.003 25.007 24.996"),  # Grade 8, though IT9 = 52 µm is nearer.
        ("hole 25 +0.052 0", "GO", "25.007 25.011 25"),
    ],
)
def test_plugs_are_not_rounded(marking, code, expected):
    assert sizes(f"{marking} ISO 1938", code) == tuple(map(Decimal, expected.split()))


@pytest.mark.parametrize(
    ("marking", "doubted"),
    [
        ("25H16", set()),
        ("hole 25 +0.021 0", set()),
        ("25H17", {"z", "y", "α", "H"}),
        ("25H18", {"z", "y", "α", "H"}),
        ("hole 25 +0.025 0", {"Δ"}),
        ("25V7", {"ei(v)"}),
    ],
)
def test_what_has_one_source_is_unconfirmed(marking, doubted):
    limits = derive_limits(f"{marking} ISO 1938")
    assert {figure.symbol for figure in limits.unconfirmed} == doubted
    confirmed = {figure.unconfirmed_key: figure.value for figure in limits.unconfirmed}
    assert not derive_limits(limits.designation, confirmed).unconfirmed


def test_a_snap_asks_for_its_figures_and_rests_on_an_unconfirmed_formula():
    with pytest.raises(IncompleteDesignation) as asked:
        derive_limits("40f7 ISO 1938 H1=4")
    assert [question.name for question in asked.value.questions] == ["z1", "y1", "a1"]
    limits = derive_limits("Скоба 40f7 H1=4,0 a1=0 y1=3 z1=3,5 ИСО 1938-1")
    assert limits.designation == SNAP
    assert all(element.features[0].unconfirmed for element in limits.elements)
    assert sizes(SNAP, "GO") == (Decimal("39.9695"), Decimal("39.9735"), Decimal("39.978"))
    assert sizes(SNAP, "NOGO") == (Decimal("39.948"), Decimal("39.952"))
    assert gauge_title(limits).startswith("Snap or ring 40f7 ISO 1938 (z1 3.5 µm; y1 3 µm; α1 0 µm;")


def test_a_bare_marking_follows_the_laboratory():
    limits = derive_limits("Пробка 25Н7 ПР", {}, Preferences(system=System.ISO))
    assert (limits.designation, limits.usual_codes) == ("25H7 ISO 1938", ("GO",))
    assert derive_limits("25H7 DIN EN ISO 1938-1:2015").designation == "25H7 ISO 1938"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("25H5 ISO 1938", "grades 6 to 18"),
        ("25H19 ISO 1938", "grades 6 to 18"),
        ("hole 25 +0.012 0 ISO 1938", "finer than grade 6"),
        ("hole 25 +21 0 ISO 1938", "in millimetres"),
        ("40f7 К-И ISO 1938", "reference discs"),
        ("25H7 ISO 1938 z1=3", "not for a plug"),
        ("25H7 ISO 1938-1:2026", "ISO 1938"),
        ("25H7 ISO 1938-2", "ISO 1938"),
        ("40f7 ISO 1938 z1=35 y1=3 a1=0 H1=4", "out of order"),
        ("40f7 ISO 1938 z1=3.5 y1=30 a1=0 H1=4", "out of order"),
        ("40f7 ISO 1938 z1=3.5 y1=3 a1=0 H1=0.04", "micrometres"),
        ("40f7 ISO 1938 z1=3.5 y1=3 a1=0 H1=0", "above zero"),
    ],
)
def test_refusals(typed, cause):
    with pytest.raises(DesignationError, match=cause):
        derive_limits(typed)


def test_the_zones_of_every_tabulated_row_are_in_order():
    rows = read_rows("standards.iso1938", "plug_tolerances_um.csv")
    assert len(rows) == 13 * 13
    for row in rows:
        marking = f"{row['up_to_mm']}H{row['grade']} ISO 1938"
        (low, high, worn), (nogo_low, nogo_high) = sizes(marking, "GO"), sizes(marking, "NOGO")
        assert worn < low < high < nogo_low < nogo_high
