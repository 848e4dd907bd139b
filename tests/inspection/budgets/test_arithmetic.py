"""Published figures are from JCGM 100 (GUM), JCGM 106 and EA-4/02."""

import math
import random
import statistics
from datetime import date
from decimal import Decimal as D

import pytest
from scipy.special import ndtr, stdtrit

from gaugetrack.common.phrases import Phrase
from inspection.budgets.budget import Budget, Distribution, Line, coverage_factor
from inspection.budgets.building import budget_for
from inspection.budgets.conformance import conformance_probability
from inspection.budgets.sources import Assumptions, Item, OwnLine, Scatter, Sources
from inspection.budgets.thermal import thermal_lines
from inspection.methods.method import DIRECT, UNSTATED, Conditions, Method, MethodKind
from inspection.methods.probes import Groove
from standards.limits import Element, Feature, Shape, ThreadForm

NAME = Phrase.verbatim("x")
STEEL = {"gauge_expansion": D("11.5"), "scale_expansion": D("11.5"), "expansion_limit": D(1)}
PITCH_DIAMETER = Feature("pitch_diameter", NAME, D("9.027"), D("9.036"))


def normal(value, k=1, dof=None):
    return Line(NAME, value, k=k, dof=dof)


def even(value, sensitivity=1, dof=None):
    return Line(NAME, value, Distribution.RECTANGULAR, sensitivity=sensitivity, dof=dof)


def m10(shape):
    thread = ThreadForm(D("1.5"), 1, D(60))
    return Element(code="GO", label=NAME, features=(PITCH_DIAMETER,), shape=shape, thread=thread)


def test_the_end_gauge_of_gum_h1():
    normals = [normal(75, 3, 18), normal(5.8, 1, 24), normal(3.9, 1, 5), normal(6.7, 1, 8)]
    budget = Budget.of([*normals, even(1e-6, 5000062.3, 50), even(0.05, -575.007, 2)])
    assert (budget.combined, budget.dof, budget.coverage) == (pytest.approx(31.664, abs=5e-4), 16, 2.17)
    assert [round(line.contribution, 1) for line in budget.lines] == [25, 16.6, 6.7, 5.8, 3.9, 2.9]
    assert Budget.from_stored(budget.to_stored()) == budget


def test_the_gauge_block_of_ea_s4_with_its_temperature_lines_built_here():
    assumed = Assumptions(**STEEL, room_limit_k=D("0.5"), difference_limit_k=D("0.05"))
    others = [normal(0.030, 2), Line(NAME, 0.030, Distribution.TRIANGULAR), normal(0.012, math.sqrt(5))]
    budget = Budget.of([*others, even(0.032), even(0.0067, -1), *thermal_lines(50, UNSTATED, assumed)])
    assert (budget.combined, budget.expanded) == pytest.approx((0.034271, 0.06854), abs=5e-6)
    assert budget.missing == ()


def test_the_ring_of_ea_s13():
    thermal = Budget.of([normal(0.018409), even(0.2, 0.46), even(0.2, -1.035), even(0.2, -0.575)])
    assert thermal.combined == pytest.approx(0.1478, abs=5e-5)
    normals = [normal(0.2, 2), normal(0.32776, math.sqrt(5), 4), normal(0.25), normal(0.148), normal(0.0065)]
    ring = Budget.of([*normals, even(0.375), even(0.03), even(0.02)])
    assert ring.combined == pytest.approx(0.404, abs=5e-4)


def test_coverage_factors_are_those_of_ea_table_e1():
    table = {1: 13.97, 2: 4.53, 3: 3.31, 4: 2.87, 5: 2.65, 8: 2.37, 10: 2.28, 20: 2.13, 50: 2.05, None: 2}
    assert {dof: coverage_factor(dof) for dof in table} == table


def test_one_line_keeps_its_own_degrees_of_freedom():
    assert [Budget.of([normal(0.3, dof=dof)]).dof for dof in range(1, 200)] == list(range(1, 200))


@pytest.mark.parametrize(
    ("given", "published"),
    [
        ((-5.47, 0.05, None, -5.40), 0.9192),
        ((509.7, 8.6, 490, None), 0.9890),
        ((13.6, 1.8, 12.5, 16.3), 0.6626),
    ],
)
def test_the_examples_of_jcgm_106(given, published):
    assert conformance_probability(*given) == pytest.approx(published, abs=5e-5)


def test_scipy_agrees():
    for dof in (*range(1, 60), 200, 999, 5000):
        assert coverage_factor(dof) == round(stdtrit(dof, 0.97725), 2)
    for value in (-3, -0.4, 0, 1.1, 2, 7):
        expected = ndtr((2 - value) / 0.7) - ndtr((-1 - value) / 0.7)
        assert conformance_probability(value, 0.7, -1, 2) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(("shape", "side"), [(Shape.PLUG, 1), (Shape.RING, -1)])
def test_monte_carlo_through_berndts_formula_agrees(shape, side):
    limits = {"room_limit_k": D(2), "difference_limit_k": D(2), "half_angle_limit_min": D(10)}
    equipment = {1: Item("A", D("0.6"), None, D(1), Scatter(0.3, 24, 1, date.min)), 2: Item("B", D("0.5"))}
    sources = Sources(equipment, Assumptions(**STEEL, **limits, pitch_limit_um=D(1)))
    kind = MethodKind.THREE_WIRES if side == 1 else MethodKind.TWO_BALLS
    method = Method(kind, probes_mm=(D("1.010"),), probe_set_id=2)
    budget = budget_for(m10(shape), PITCH_DIAMETER, method, 1, UNSTATED, sources)

    draw = random.Random(1)
    span = Groove(1.5, 1, (30, 30), side).centres_for(1.01, 9.036) + 1.01

    def trial():
        room, flank = draw.uniform(-2, 2), 30 + draw.uniform(-10, 10) / 60
        gauge, scale = (draw.uniform(10.5e-6, 12.5e-6) for _ in range(2))
        read = span + (draw.gauss(0, 0.3) + draw.gauss(0, 0.3) + draw.uniform(-0.5, 0.5)) / 1000
        read *= 1 + scale * (room + draw.uniform(-2, 2)) - gauge * room
        wire = draw.gauss(1.01, 0.00025)
        groove = Groove(1.5 + draw.uniform(-0.001, 0.001), 1, (flank, flank), side)
        return groove.pitch_diameter(wire, read - wire) * 1000

    sizes = sorted(trial() for _ in range(8000))
    assert budget.combined == pytest.approx(statistics.stdev(sizes), rel=0.03)
    assert budget.expanded == pytest.approx((sizes[-182] - sizes[181]) / 2, rel=0.05)


def test_what_nobody_stated_is_named():
    method = Method(MethodKind.THREE_WIRES, D(10), (D("0.895"),))
    budget = budget_for(m10(Shape.PLUG), PITCH_DIAMETER, method, None, UNSTATED, Sources())
    assert budget.lines == ()
    names = "; ".join(map(str, budget.missing))
    for word in ("instrument's certificate", "resolution", "master", "20 °C", "difference", "expansion"):
        assert word in names
    for word in ("repeatability", "wires", "pitch", "flank"):
        assert word in names


def test_an_unapplied_correction_counts_in_full():
    assumed = Assumptions(D("11.5"), D(8))
    warm = Budget.of(thermal_lines(100, Conditions(D(22)), assumed))
    assert warm.combined == pytest.approx(0.7)  # 100 mm × 3.5e-6/K × 2 K
    assert Budget.of(thermal_lines(100, Conditions(D(22), None, D("11.5"), D(8)), assumed)).combined == 0


def test_a_study_replaces_the_laboratorys_line_for_repeatability():
    own = (
        OwnLine("scatter", D("0.4"), distribution="normal", stands_for="repeatability"),
        OwnLine("of another method", D(9), method="comparative"),
    )

    def combined(scatter):
        sources = Sources({1: Item("A", scatter=scatter)}, own_lines=own)
        return budget_for(m10(Shape.PLUG), PITCH_DIAMETER, DIRECT, 1, UNSTATED, sources).combined

    assert (combined(None), combined(Scatter(0.1, 9, 1, date.min))) == (0.4, 0.1)
