"""b3 and S are those of table 2 in GOST 24997 and GOST 10071; the widened limits are worked by hand."""

from dataclasses import replace
from decimal import Decimal

import pytest

from gaugetrack.registry.services import limits_for
from inspection.bench.editing import draft_type
from inspection.bench.services import draft_finish, draft_open
from inspection.bench.state import bench_state
from inspection.judging.assessment import assess
from inspection.judging.judge import Setting
from inspection.judging.readings import Reading

NEW, REJECTED = "new-conforming", "rejected"
STEP = Decimal("0.0001")
# Each gauge's element with a groove, and a pitch diameter within its new zone.
GROOVED = {"M12-6H": ("22", "11.0685"), "M12-6g": ("11", "10.67"), "Tr40x7-7H": ("22", "36.988")}


def readings(designation, width, *offsets):
    code, pitch_diameter = GROOVED[designation]
    values = [("pitch_diameter", pitch_diameter), ("b3", width), *(("b3_symmetry", x) for x in offsets)]
    return [Reading(code, name, Decimal(value)) for name, value in values]


def assessed(designation, width, *offsets, **options):
    limits = limits_for(designation, [GROOVED[designation][0]])
    return assess(limits, readings(designation, width, *offsets), **options)


@pytest.mark.parametrize(
    ("designation", "offsets", "least", "most"),
    [
        ("M12-6H", ["0.01"], "0.32", "0.58"),  # 0.45 ± (0.05 + 2 × 0.04)
        ("M12-6H", ["0"], "0.30", "0.60"),
        ("M12-6H", ["0.05"], "0.40", "0.50"),
        ("M12-6H", [], "0.40", "0.50"),
        ("M12-6H", ["0.01", "0.04"], "0.38", "0.52"),  # The worst offset counts.
        ("M12-6g", ["0.02"], "0.34", "0.56"),
        ("Tr40x7-7H", ["0.04"], "2.88", "3.32"),  # 3.10 ± (0.10 + 2 × 0.06)
    ],
)
def test_the_width_gains_twice_the_unused_symmetry_tolerance(designation, offsets, least, most):
    widths = [Decimal(least) - STEP, least, most, Decimal(most) + STEP]
    results = [assessed(designation, width, *offsets) for width in widths]
    assert [each.verdict for each in results] == [REJECTED, NEW, NEW, REJECTED]
    assert [each.readings[1].verdict for each in results] == [REJECTED, NEW, NEW, REJECTED]


def test_an_offset_beyond_its_tolerance_fails_alone_and_narrows_nothing():
    assessment = assessed("M12-6H", "0.50", "0.06")
    assert [each.verdict for each in assessment.readings] == [NEW, NEW, REJECTED]


def test_a_finding_names_the_widened_limit():
    (finding,) = assessed("M12-6H", "0.59", "0.01").findings
    assert "above the largest allowed, 0.58" in str(finding)


def test_doubt_is_measured_from_the_widened_limit():
    setting = Setting(assumed_uncertainty_um=Decimal(1))
    results = [assessed("M12-6H", width, "0.01", setting=setting) for width in ("0.50", "0.58")]
    assert [(each.is_doubtful, each.readings[1].near_limit) for each in results] == [
        (False, False),
        (True, True),
    ]


def test_the_symmetry_of_another_element_widens_nothing():
    taken = [*readings("M12-6g", "0.52"), Reading("6", "b3_symmetry", Decimal("0.01"))]
    assert assess(limits_for("M12-6g", ["6", "11"]), taken).readings[1].verdict == REJECTED


def test_limits_from_a_drawing_are_not_widened():
    limits = limits_for("M12-6H", ["22"])
    (plug,) = limits.elements
    typed = replace(plug, features=tuple(replace(feature, derivations=()) for feature in plug.features))
    assert assess(replace(limits, elements=(typed,)), readings("M12-6H", "0.52", "0.01")).verdict == REJECTED


def test_the_bench_and_the_record_follow_a_symmetry_typed_after_the_width(technician, add_gauge):
    draft = draft_open(actor=technician, gauge=add_gauge("M12-6H НЕ"))
    names = [cell.feature for cell in draft.cells]
    width = names.index("b3")
    for index, name in enumerate(names):
        if name == "pitch_diameter":
            draft_type(draft=draft, index=index, text="11.0685")
    draft_type(draft=draft, index=width, text="0.52")
    before = bench_state(draft)
    draft_type(draft=draft, index=names.index("b3_symmetry"), text="0.01")
    after = bench_state(draft)
    assert (before["cells"][width]["state"], before["verdict"]["state"]) == (REJECTED, REJECTED)
    assert (after["cells"][width]["state"], after["verdict"]["state"]) == (NEW, NEW)
    record = draft_finish(actor=technician, draft=draft)
    record.refresh_from_db()
    assert {record.verdict, *(each.verdict for each in record.readings)} == {NEW}
