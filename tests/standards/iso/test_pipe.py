"""No finished size of a G plug was found, so the expected sizes are hand calculations."""

from decimal import Decimal

import pytest

from inspection.methods.wires import best_probe, size_over_wires
from standards.catalogue import derive_limits
from standards.limits import DesignationError
from standards.pipe.workpiece import SIZES
from standards.titles import gauge_title


def zones(limits):
    features = [element.feature("pitch_diameter") for element in limits.elements]
    return [size for each in features for size in (each.wear_limit, each.new_min, each.new_max)]


@pytest.mark.parametrize(
    ("marking", "expected"),
    [
        ("G1/4", "12.295 12.304 12.314 12.421 12.426 12.436"),
        ("G1/2", "19.787 19.800 19.812 19.928 19.935 19.947"),
        ("G3", "86.400 86.415 86.431 86.613 86.622 86.638"),
    ],
)
def test_pitch_diameters(marking, expected):
    assert zones(derive_limits(marking)) == list(map(Decimal, expected.split()))


def test_the_plugs_wait_for_the_laboratory_and_take_its_figures():
    limits = derive_limits("G1/2")
    assert all(feature.unconfirmed for element in limits.elements for feature in element.features)
    confirmed = {figure.unconfirmed_key: figure.value + 1 for figure in limits.unconfirmed}
    settled = derive_limits("G3/4", confirmed)
    assert not settled.unconfirmed
    assert settled.element("GO").features[0].new_max == Decimal("25.2995")  # 25.279 + 0.014 + 0.0065


def test_the_workpiece_and_the_title():
    limits = derive_limits("G1/2")
    assert "19.793 to 19.935 mm and a minor diameter of 18.631 to 19.172" in str(limits.notes[0])
    assert gauge_title(limits) == "Pipe thread plug G1/2 GO/NOGO"


def test_three_wires_see_flanks_of_55_degrees():
    go = derive_limits("G1/2").element("GO")
    assert best_probe(go) == Decimal("1.023")  # P / (2 cos 27.5°)
    # d2 + 3.16568 w − 0.96049 P, and under 1 µm for the lead angle.
    over = size_over_wires(go, Decimal("1.023"), Decimal("19.806"))
    assert 0 < over - Decimal("21.3021") < Decimal("0.001")


@pytest.mark.parametrize(
    ("typed", "canonical"),
    [
        *((typed, "G1/2") for typed in ('G 1/2"', "G½", "g1/2", "G1/2''", "G 1/2”", "G1/2-14", 'Труб. 1/2"')),
        *((typed, "G1/2") for typed in ("1/2 BSPP", 'BSPP 1/2"-14', "G1/2 BSP", "G1/2 DIN EN ISO 228-1")),
        *((typed, "G1 1/4") for typed in ("G1 1/4", "G1-1/4", "G1.1/4", "G11/4", "G 1¼″", '1 1/4" труб.')),
        *((typed, "G1/2 LH") for typed in ("G1/2LH", "G1/2-LH", "Пробка левая G1/2", "G1/2 left hand")),
        ('Калибр-пробка для трубной цилиндрической резьбы G 3/4" ПР-НЕ ЧИЗ, 2 шт.', "G3/4"),
        ("Pipe thread plug gauge G1", "G1"),
        ("Пробка Труб. 1", "G1"),
        ("Пробка G2 инв. 1045", "G2"),
        ('Пробка трубная 2"', "G2"),
    ],
)
def test_spellings(typed, canonical):
    assert derive_limits(typed).designation == canonical


def test_a_side_is_marked():
    assert derive_limits("Пробка G1/2 НЕ").usual_codes == ("NOGO",)


@pytest.mark.parametrize(
    ("typed", "canonical"),
    [
        ("25G7", "25G7"),
        ("25H7 шкаф G1/2", "25H7"),
        ("25 G6", "25G6"),
        ("Пробка Ø25 мм G6", "25G6"),
        ("d=25 G6", "25G6"),
        ("25 g6", "25g6"),
    ],
)
def test_a_field_g_is_no_pipe_thread(typed, canonical):
    assert derive_limits(typed).designation == canonical


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("G1/2 A", "laboratory's table.*19.651 to 19.793 mm and a major diameter of 20.671 to 20.955"),
        ("G1 1/4-B", "laboratory's table.*40.071 to 40.431"),
        ('Кольцо труб. 1/2" кл. В', "Rings.*19.509 to 19.793"),
        ("G1/2 LH-А", "Rings"),
        ("Кольцо G1/2", "Rings"),
        ("Пробка G1/2-А", "GOST plug of class A"),
        ("Пробка G1/2 КПР-ПР", "Check plugs"),
        ("Пробка гладкая G1/2", "plain gauges"),
        ("Пробка G1/2 ГОСТ 18922-73", "may differ"),
        ("G1 3/8", "no size 1 3/8"),
        *((typed, "Pipe threads are not") for typed in ("R1/2", "Rc 1/2", 'К 1/2"', "1/2-14 NPT", "1/2 BSP")),
        *(
            (typed, "Pipe threads are not")
            for typed in ('Труб. кон. 1/2"', "Пробка трубная R 1/2", "pipe 1/2")
        ),
    ],
)
def test_these_have_no_limits(typed, cause):
    with pytest.raises(DesignationError, match=cause) as refusal:
        derive_limits(typed)
    assert not refusal.value.is_question


@pytest.mark.parametrize(
    "typed",
    ["G1/2-19", "G1/2 LH RH", "G1/2 LH правая", "G1/2 A кл. B", "G1/2 G3/4", "Глубиномер G1/2", "G1/2 C"],
)
def test_these_are_asked_about(typed):
    with pytest.raises(DesignationError) as refusal:
        derive_limits(typed)
    assert refusal.value.is_question or "Pipe threads" in str(refusal.value)


def test_the_zones_of_every_size_are_in_order():
    assert len(SIZES) == 24
    for size in SIZES:
        limits = derive_limits(f"G{size}")
        assert limits.designation == f"G{size}"
        assert zones(limits) == sorted(set(zones(limits)))
