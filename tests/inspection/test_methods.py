"""The first four probe rows are EURAMET cg-10's software checks as recalled; the rest are worked by hand."""

from dataclasses import replace
from decimal import Decimal as D

import pytest

from gaugetrack.common.errors import Refusal
from inspection.judging.assessment import assess
from inspection.judging.checks import Check
from inspection.judging.form import form_errors
from inspection.judging.judge import Setting, judge
from inspection.judging.readings import JudgedReading, Reading
from inspection.methods.method import Conditions, Method, MethodKind
from inspection.methods.probes import Groove
from inspection.methods.wires import best_probe, size_over_wires
from standards.catalogue import derive_limits

WIRES = Method(MethodKind.THREE_WIRES, probes_mm=(D("0.866"),))


def only(designation, code):
    limits = derive_limits(designation)
    return replace(limits, elements=(limits.element(code),))


def over_wires(raw, method=WIRES, **setting):
    return judge(
        only("M10-6H", "21"), Reading("21", "pitch_diameter", D(raw), method=method), Setting(**setting)
    )


@pytest.mark.parametrize(
    ("side", "pitch", "starts", "flanks", "probe", "centres", "berndt", "without_lead"),
    [
        (1, 6, 1, (30, 30), 3.2030, 61.3458, 60.1336, 60.1360),
        (-1, 6, 3, (15, 15), 3.1058, 17.6161, 18.9749, 18.4198),
        (1, 2.309, 1, (26 + 43 / 60, 27.25), 1.1549, 32.0761, 31.7977, None),
        (-1, 16, 1, (3, 30), 8.0007, 52.4013, 54.4872, None),
        (1, 1.5, 1, (30, 30), 0.866, 9.4710, 9.0363, 9.0380),
        (1, 4, 1, (15, 15), 2.071, 18.5790, 18.0233, 18.0414),
        (-1, 7, 1, (15, 15), 3.623, 35.5600, 36.5210, 36.4960),
    ],
)
def test_berndts_formula_and_its_inverse(side, pitch, starts, flanks, probe, centres, berndt, without_lead):
    groove = Groove(pitch, starts, flanks, side)
    assert groove.pitch_diameter(probe, centres) == pytest.approx(berndt, abs=0.00005)
    assert groove.centres_for(probe, berndt) == pytest.approx(centres, abs=0.00005)
    if without_lead:
        assert groove.without_lead(probe, centres) == pytest.approx(without_lead, abs=0.00005)


@pytest.mark.parametrize(("force", "micrometres"), [(1, 1.9), (2, 3.0)])
def test_flattening_under_the_measuring_force(force, micrometres):
    assert Groove(1.5, 1, (30, 30), 1).flattening(0.866, force, "steel") * 1000 == pytest.approx(
        micrometres, abs=0.05
    )


@pytest.mark.parametrize(
    ("designation", "wire"), [("M10-6H", "0.866"), ("M6-6H", "0.577"), ("Tr40x7-7H", "3.623")]
)
def test_the_best_wire_is_that_of_gost_2475(designation, wire):
    assert best_probe(derive_limits(designation).element("21")) == D(wire)


def test_three_wires_keep_the_raw_value_and_each_correction():
    judged = over_wires("10.3370")
    assert (round(judged.value, 4), judged.reading.raw) == (D("9.0363"), D("10.3370"))
    assert [(step.cause, round(step.amount, 4)) for step in judged.corrections] == [
        ("probes", D("-1.2990")),
        ("lead", D("-0.0017")),
    ]
    assert judged.value == judged.reading.raw + sum(step.amount for step in judged.corrections)
    assert JudgedReading.from_stored(judged.to_stored()) == judged
    assert round(size_over_wires(derive_limits("M10-6H").element("21"), D("0.866"), D("9.0363")), 4) == D(
        "10.3370"
    )


def test_unequal_wires_weigh_the_lone_one_double():
    unequal = replace(WIRES, probes_mm=(D("0.867"), D("0.864"), D("0.866")))
    assert over_wires("10.3370", unequal).value == over_wires("10.3370").value


def test_force_makes_a_plug_read_small_and_a_ring_large():
    assert over_wires("10.3370", replace(WIRES, flattening_um=D(2))).value == over_wires("10.3370").value + D(
        "0.002"
    )
    balls = Method(MethodKind.TWO_BALLS, probes_mm=(D("3.623"),), stylus_mm=D(20), flattening_um=D(2))
    ring = judge(only("Tr40x7-7e", "1"), Reading("1", "pitch_diameter", D("19.183"), method=balls))
    assert round(ring.value, 4) == D("36.5190")


@pytest.mark.parametrize(
    ("raw", "method", "cause"),
    [
        ("10.337", replace(WIRES, probes_mm=()), "Give the wires' diameter"),
        ("10.337", replace(WIRES, probes_mm=(D("1.1"),)), "too large"),
        ("10.337", replace(WIRES, probes_mm=(D("0.7"),)), "too small"),
        ("10.337", replace(WIRES, kind=MethodKind.TWO_BALLS), "cannot measure"),
        ("10.337", Method(), "size over wires"),
        ("10.337", Method(MethodKind.COMPARATIVE), "Give the size"),
        ("0.5", WIRES, "cannot be the size over wires"),
        ("103.37", WIRES, "decimal point"),
    ],
)
def test_a_method_that_cannot_work_is_refused(raw, method, cause):
    with pytest.raises(Refusal, match=cause):
        over_wires(raw, method)


def test_the_best_wire_is_not_advised_where_it_sinks():
    # Over it the plug measures about 9.83, and its crests are at 10.
    method = replace(WIRES, probes_mm=(D("0.776"),))
    with pytest.raises(Refusal, match="sinks below this gauge's crests"):
        judge(only("Tr10x1.5-8c", "12"), Reading("12", "pitch_diameter", D("9.83"), method=method))


def test_the_size_over_wires_of_a_fine_thread_is_not_taken_for_its_pitch_diameter():
    with pytest.raises(Refusal, match="size over wires"):
        judge(only("M4-6H", "21"), Reading("21", "pitch_diameter", D("4.157")))


def test_a_comparative_reading_is_exact_on_a_limit():
    method = Method(MethodKind.COMPARATIVE, master_mm=D("25.0002"))
    verdicts = [
        judge(derive_limits("25H7"), Reading("GO", "size", D(raw), method=method)).verdict
        for raw in ("-0.0032", "-0.0033")
    ]
    assert verdicts == ["usable", "worn-out"]


@pytest.mark.parametrize(
    ("designation", "raw", "conditions", "expected"),
    [
        ("500H7", "500.035", Conditions(D("23.7"), None, D("11.7"), D(0)), "500.01335"),
        ("100H7", "100.005", Conditions(D(23), None, D("11.5"), D("11.5")), "100.005"),
        ("100H7", "100.005", Conditions(D(21), None, D("11.5"), D("11.5"), D(20)), "100.00385"),
        ("100H7", "100.005", Conditions(D(25)), "100.005"),
    ],
)
def test_correction_to_20_degrees(designation, raw, conditions, expected):
    assert judge(
        derive_limits(designation), Reading("GO", "size", D(raw)), Setting(conditions=conditions)
    ).value == D(expected)


@pytest.mark.parametrize(
    "conditions", [Conditions(D(205)), Conditions(gauge_expansion=D("11.5")), Conditions(humidity=D(101))]
)
def test_senseless_conditions_are_refused(conditions):
    with pytest.raises(Refusal, match=r"must be from|needs the temperature"):
        assess(derive_limits("25H7"), [], damage="rust", setting=Setting(conditions=conditions))


def test_ovality_and_taper_are_half_the_largest_differences():
    values = {("1", "0°"): "25.001", ("1", "90°"): "25.002", ("2", "0°"): "25.004", ("2", "90°"): "25.004"}
    judged = [
        judge(derive_limits("25H7"), Reading("GO", "size", D(value), *place))
        for place, value in values.items()
    ]
    errors = form_errors(judged)
    assert (errors.ovality, errors.taper) == (D("0.0005"), D("0.0015"))
    assert form_errors(judged[:2]).taper is None


def by_plugs(code, results, **options):
    checks = [Check(code, plug, enters) for plug, enters in results.items()]
    return assess(only("M10-6g", code), [], checks=checks, **options).verdict


@pytest.mark.parametrize(
    ("code", "results", "verdict"),
    [
        ("1", {"2": True, "3": False}, "new-conforming"),
        ("1", {"2": True, "3": True, "6": False}, "usable"),
        ("1", {"К-И": False}, "usable"),
        ("1", {"2": True, "3": True, "6": True}, "worn-out"),
        ("1", {"2": False}, "rejected"),
        ("11", {"12": True, "13": False, "16": False}, "new-conforming"),
        ("11", {"16": True}, "worn-out"),
        ("7", {"8": True, "3": False}, "new-conforming"),
        ("7", {"8": True, "3": True}, "worn-out"),
        ("7", {"8": False}, "rejected"),
    ],
)
def test_check_plugs_give_the_same_four_verdicts(code, results, verdict):
    assert by_plugs(code, results) == verdict


@pytest.mark.parametrize("results", [{}, {"2": True}, {"2": True, "3": True}])
def test_check_plugs_that_say_nothing_of_wear_give_no_pass(results):
    with pytest.raises(Refusal, match="Missing: 1"):
        by_plugs("1", results)


def test_incoming_inspection_of_a_ring_needs_the_plugs_for_a_new_one():
    assert by_plugs("1", {"2": True, "3": True, "6": False}, incoming=True) == "rejected"
    with pytest.raises(Refusal, match="not only the wear plug"):
        by_plugs("1", {"6": False}, incoming=True)


@pytest.mark.parametrize(("turns", "verdict"), [("1", "usable"), ("1.25", "worn-out")])
def test_a_wear_plug_may_enter_one_turn(turns, verdict):
    assert assess(only("M10-6g", "1"), [], checks=[Check("1", "6", turns=D(turns))]).verdict == verdict
