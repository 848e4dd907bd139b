"""Every figure here is invented."""

from decimal import Decimal

import pytest

from standards.limits import DesignationError, Shape, UnclearDesignation, Wears
from standards.own_tables.checking import check_table, entries_of
from standards.own_tables.shelf import Shelf
from standards.preferences import Preferences, System

PLUG = {"element": "GO", "new_min": "20.000", "new_max": "20.010", "wear_limit": "19.990", "source": "Card 7"}
RING = PLUG | {"wear_limit": "20.030"}
NOGO = PLUG | {"element": "НЕ", "new_min": "20.100", "new_max": "20.110", "wear_limit": ""}


def finder(*rows):
    checked = check_table(list(enumerate(rows, 1)))
    assert [str(problem.sentence) for problem in checked.problems] == []
    entries = entries_of("Works", 2, checked.cells)
    shelf = Shelf(entries, {each.marking: each.built_in.designation for each in entries if each.built_in})
    return lambda marking: shelf.limits(marking, {}, Preferences())


@pytest.mark.parametrize(
    ("written", "spellings"),
    [
        (
            'Пробка K1/2"',
            ["k1/2", "К 1/2″", "калибр-пробка коническая К½ ПР", "K 1 / 2 in plug ГОСТ 6485-69"],
        ),
        ("Rc 1 1/2", ["Rc1-1/2", "RC 1½''", "Rс1.1/2", "Taper pipe plug «Rc 1 1/2» GO", "rc 1 1/2,"]),
        ("1/2-14 NPT", ["NPT 1/2-14", '1/2" – 14 npt', "1/2 14NPT plug gauge"]),
        ("W 1/2-12 LH", ["w1/2-12lh", "W1/2-12 левая", "W 1/2-12 left hand"]),
        ("25,5А3", ["25.5 A3", "Пробка гладкая Ø25,50а3", "ф25,5А3 ОСТ 1013"]),
        ("25A3", ["25а3", "25 a3"]),
        ("WS-40F7", ["ws 40f7"]),
        ("25Пр2", ["25Пр2 ПР", "25 Пр2"]),
        ("Шлицевая D-8x36x40H7", ["пробка шлиц. D-8х36х40Н7", "D-8×36×40 H7", "plug d-8*36*40h7"]),
        ("8133-0930", ["Пробка 8133–0930 ПР"]),
        ("СТП 12-80", ["стп 12-80"]),
        ("K3/8", ['Пробка K3/8" ЧИЗ', "K3/8 (ООО «Новый резец»), 2 шт.", "K3/8 ПР сталь У10А, завод Резец"]),
        ("3/8-18 NPT", ["Vermont Gage 3/8-18 NPT steel plug", "3/8-18 NPT, made by Nobody"]),
    ],
)
def test_a_marking_is_found_however_it_is_typed(written, spellings):
    find = finder(PLUG | {"marking": written})
    assert [find(each).designation for each in (written, *spellings)] == [written] * (len(spellings) + 1)


@pytest.mark.parametrize(
    ("written", "others"),
    [
        ("Rc 1 1/2", ["Rc 11/2", "Rc 1/2", "R 1 1/2", "Rc 1 1/2 LH", "Кольцо Rc 1 1/2", "Rc 1 1/2 B"]),
        ("Пробка K1/2", ["ring K1/2", "Пробка контрольная K1/2", "K1/2 лев.", "K12", "K1/2 wear=0.1"]),
        ("W1/2 LH", ["W1/2", "W1/2 правая"]),
        ("25H4", ["25h4", "2.5H4", "Скоба 25H4"]),
        ("25F4", ["25f4"]),
        ("3/8-18 NPT", ["3/8-18 NPT Dryseal", "Vermont 3/8-18 NPTF", "3/8-18 NPT ring, made by Nobody"]),
        ("1/2-10 Acme", ["1/2-10 Stub Acme", "1/2-10 Acme ЧИЗ LH", "1/2-10 Acme завод левая"]),
        ("СТП 12-80 №5", ["5", "СТП 13-80 №5"]),
        ("Конус 3", ["3", "Шлицевая пробка 3"]),
        ("Резьбовая W20", ["Пробка гладкая W20"]),
        ("K3/4 ГОСТ 6485", ["K3/4 ГОСТ 7157"]),
        ("8133-0930", ["8133-0931", "8133-0930-01"]),
    ],
)
def test_another_gauge_is_never_taken_for_it(written, others):
    find = finder(PLUG | {"marking": written})
    for other in others:
        with pytest.raises(DesignationError):
            find(other)


def test_a_plug_and_a_ring_of_one_size_stay_apart():
    find = finder(PLUG | {"marking": "Пробка R1/2"}, RING | {"marking": "Кольцо R1/2"})
    assert find("R 1/2 plug").elements[0].features[0].wear_limit == Decimal("19.990")
    assert find("ring R½").elements[0].features[0].wear_limit == Decimal("20.030")
    with pytest.raises(UnclearDesignation, match="Пробка R1/2; Кольцо R1/2"):
        find("R1/2")


def test_sides_pick_elements_and_the_table_is_the_derivation():
    find = finder(PLUG | {"marking": "W1 ПР", "element": ""}, NOGO | {"marking": "W1 НЕ"})
    assert (find("W1").usual_codes, find("w1 не").usual_codes) == (("GO", "NOGO"), ("NOGO",))
    nogo = find("W1").element("НЕ")
    assert (nogo.shape, nogo.features[0].wears) == (Shape.PLUG, Wears.DOWN)
    assert str(nogo.features[0].derivations[0].source).endswith("“Works”, revision 2; source: Card 7")
    with pytest.raises(DesignationError, match="no element К-И"):
        find("W1 К-И")


def test_an_unknown_direction_allows_no_wear():
    (feature,) = finder(NOGO | {"marking": "T-5"})("T-5").elements[0].features
    assert (feature.wears, feature.wear_limit, feature.main) == (None, None, True)


def test_inches_and_threads_per_inch_become_exact_millimetres():
    sizes = {"new_min": "0.7584", "new_max": "0,7587", "wear_limit": "", "unit": "дюйм"}
    thread = {"feature": "Средний диаметр", "pitch": "10 TPI", "angle": "60°"}
    limits = finder(PLUG | {"marking": "Plug 1/2 NPT"} | sizes | thread)("1/2 NPT")
    (element,) = limits.elements
    assert element.feature("pitch_diameter").new_max == Decimal("19.27098")
    assert (limits.inches, element.thread.pitch, element.thread.angle) == (True, Decimal("2.54"), 60)


def test_a_table_outranks_a_standard_only_for_the_gauge_that_it_lists():
    find = finder(PLUG | {"marking": "Пробка 20H7"})
    assert {find(each).family for each in ("20H7", "Ø20 Н7 ПР", "20H7(+0.021)")} == {"table"}
    assert {find(each).family for each in ("20h7", "20H8", "20H7 ГОСТ 21401-75")} == {"plain"}
    assert "takes the place of GOST 21401-75" in str(find("20H7").notes[-1])


def test_a_pipe_ring_comes_from_a_table_and_leaves_the_plug_alone():
    find = finder(RING | {"marking": "Кольцо G1/2 A", "feature": "pitch_diameter"})
    assert [find(each).family for each in ("G1/2 A", "кольцо трубное G ½-А ПР")] == ["table"] * 2
    assert [find(each).family for each in ("G1/2", "Пробка G1/2")] == ["pipe-thread"] * 2


def test_a_table_gives_what_the_preferred_standard_lacks():
    shelf = Shelf(entries_of("Rings", 1, [RING | {"marking": "20f7 ISO 1938"}]))
    families = [shelf.limits("20f7", {}, Preferences(system)).family for system in (System.GOST, System.ISO)]
    assert families == ["plain", "table"]


def test_deviations_are_typed_once():
    words = "es=-60 Td2=50 Td=200"
    find = finder(
        {"marking": "M10-6g", "deviations": words, "source": "ГОСТ 11709-81, invented"},
        {"marking": "25А3", "deviations": "hole 25 +0.045 0", "source": "Card 8"},
    )
    assert find("M10-6g").designation == "M10-6g"
    assert "es=-60 Td2=50" in find("Кольцо М10-6g ГОСТ 11709").designation
    fit = find("Пробка 25 а3 ПР")
    assert (fit.designation, fit.usual_codes) == ("hole 25 +0.045 0", ("GO",))
    assert "revision 2; source: Card 8" in str(fit.elements[0].features[0].derivations[0].source)
    with pytest.raises(DesignationError):
        find("Скоба 25А3")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"new_min": "20.2"}, "out of order"),
        ({"new_max": ""}, "both limits"),
        ({"new_max": "2O.11"}, "not a number"),
        ({"wear_limit": "20.105"}, "inside the new zone"),
        ({"wear_limit": "20.12"}, "wrong side"),
        ({"wear_limit": "20.09", "wears": "up"}, "wrong side"),
        ({"wear_limit": "2.009"}, "digit slipped"),
        ({"element": "пр"}, "duplicate: row 1"),
        ({"element": "ПР-НЕ"}, "one element"),
        ({"source": " "}, "Name the source"),
        ({"marking": "Пробка"}, "Give the gauge's marking"),
        ({"unit": "cm"}, "not understood"),
        ({"pitch": "1.5"}, "pitch and the thread's angle"),
        ({"main": "нет"}, "needs a main feature"),
        ({"deviations": "es=1"}, "not both"),
        ({"marking": "M12-3p", "new_min": "", "new_max": "", "deviations": "es=1"}, "give no limits"),
        ({"marking": "20H7", "wear_limit": "20.12"}, "another kind of gauge"),
    ],
)
def test_a_bad_row_is_named_with_its_cause(change, cause):
    (problem,) = check_table(
        [(1, PLUG | {"marking": "W1"}), (2, NOGO | {"marking": "w 1"} | change)]
    ).problems
    assert problem.line == 2
    assert cause in str(problem.message)


def test_a_maker_is_not_taken_for_a_side():
    find = finder(PLUG | {"marking": "K3/8"}, NOGO | {"marking": "K3/8"})
    assert [find(each).marked_elements for each in ("K3/8 пр-во ЧИЗ", "K3/8 НЕ ЧИЗ")] == [(), ("NOGO",)]
