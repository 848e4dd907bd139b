from datetime import timedelta
from decimal import Decimal as D

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from devices.web.equipment import equipment_add, equipment_update
from devices.web.models import Instrument
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.laboratory.services import laboratory_update
from inspection.bench.services import draft_open
from inspection.bench.state import bench_state
from inspection.documents.budget import budget_blocks
from inspection.judging.readings import Reading
from inspection.methods.method import Method, MethodKind
from inspection.records.budget_tables import budget_tables, probability_text
from inspection.records.entry import Entry
from inspection.records.services import inspection_record
from inspection.studies.models import Study

ROOM = {
    "gauge_expansion": "11.5",
    "scale_expansion": "11,5",
    "expansion_limit": "1",
    "room_limit_k": "1",
    "difference_limit_k": "0.5",
}


@pytest.fixture
def machine(db):
    learned = {"taken": {"/mm": "+025.0030"}}
    return Instrument.objects.create(
        name="Machine", uncertainty_um=D("0.3"), uncertainty_um_per_m=D(4), resolutions=learned
    )


@pytest.fixture
def measure(technician, plug, machine, today):
    def record(go="25.003", on=None, **options):
        values = [("GO", go), ("GO", "25.003"), ("NOGO", "25.021")]
        readings = [Reading(code, "size", D(value), instrument_id=machine.pk) for code, value in values]
        return inspection_record(actor=technician, gauge=plug, entry=Entry(readings, on), **options).record

    return record


@pytest.fixture
def budgets_on(client_as):
    assert (
        client_as("manager").post("/laboratory/budgets/", {"keeps_budgets": "on", **ROOM}).status_code == 302
    )


@pytest.fixture
def study(machine, manager, today):
    found = {"deviation_mm": 0.0002, "dof": 9, "trials": [], "figures": {}, "criteria": []}
    return Study.objects.create(kind="type1", equipment=machine, user=manager, **found)


def test_a_complete_budget_is_kept_and_shown(budgets_on, study, measure, machine, manager, api_as, client_as):
    record = measure()
    equipment_update(actor=manager, equipment=machine, uncertainty_um=D(5))
    shown = api_as("viewer").get(f"/api/v1/inspections/{record.pk}/").json()
    go, _nogo = shown["budgets"]
    # (0.3 + 4 × 0.025)/2; the study; 0.2876 µm/K × 0.5 K/√3; 0.05/√3; 0.025 × 2/√6 × 1/√3.
    expected = [0.2, 0.2, 0.083, 0.0289, 0.0118]
    assert [line["contribution_um"] for line in go["lines"]] == pytest.approx(expected, abs=1e-4)
    assert sum(line["share"] for line in go["lines"]) == pytest.approx(1)
    # u = 0.2964, and ν = 9 × (0.2964/0.2)⁴.
    assert (go["missing"], go["dof"], go["k"], go["uncertainty_mm"]) == ([], 43, 2.06, "0.00062")
    assert shown["readings"][0]["uncertainty_mm"] == "0.00062"
    assert record.stored_worst["GO/size"] == ["25.0030", "0.00041"]  # Trends keep to the typed U.
    assert record.readings[0].trend_uncertainty == D("0.00041")
    page = client_as("viewer").get(record.get_absolute_url()).text
    assert "Machine: resolution" in page
    assert "U = 0.62" in page
    assert "Machine: certificate" in str(budget_blocks(record))


def test_an_incomplete_budget_never_narrows_the_typed_u(manager, technician, add_gauge, today):
    """A ball's error counts once in the budget and three times in the typed U."""
    laboratory_update(actor=manager, keeps_budgets=True, pitch_limit_um=D("0.1"))
    balls = equipment_add(
        actor=manager, kind="balls", name="B", diameters_mm=[D("0.866")], uncertainty_um=D(1)
    )
    gauge = add_gauge("M10-6g")
    ring = next(each for each in gauge.limits.elements if each.shape == "ring" and each.thread)
    method = Method(MethodKind.TWO_BALLS, None, (D("0.866"),), D(5), probe_set_id=balls.pk)
    reading = Reading(ring.code, "pitch_diameter", D("4.7"), method=method)
    record = inspection_record(actor=technician, gauge=gauge, entry=Entry([reading])).record
    assert record.budgets[0].budget.expanded_mm == D("0.00101")
    assert record.readings[0].uncertainty == D("0.003")
    missing, kept = budget_tables(record)[0].warnings
    assert "stylus constant" in missing
    assert "3.00" in kept


def test_budgets_cost_one_query_for_the_study_and_none_while_off(measure, manager):
    def saved():
        with CaptureQueriesContext(connection) as queries:
            record = measure()
        return record, len(queries)

    laboratory_update(actor=manager, name="Laboratory")
    measure(), measure()
    plain, without = saved()
    assert (plain.stored_budgets, plain.readings[0].uncertainty) == (None, D("0.00041"))  # 0.3 + 4 × 0.025005
    laboratory_update(actor=manager, keeps_budgets=True)
    assert saved()[1] == without + 1


def test_an_import_escapes_the_budget_only_for_an_earlier_day(measure, manager, today):
    laboratory_update(actor=manager, keeps_budgets=True)
    assert measure(imported=True, on=today - timedelta(days=1)).stored_budgets is None
    assert measure(imported=True).stored_budgets


@pytest.mark.parametrize(
    ("factor", "go", "held", "verdict"),
    [
        ("2", "24.998", True, "usable"),
        ("2", "24.9981", False, "usable"),
        ("0.5", "24.9973", False, "usable"),
        ("0.5", "24.9972", True, "usable"),
        ("2", "24.9969", False, "worn-out"),
    ],
)
def test_the_guard_band_is_a_multiple_of_u(plug, inspect, manager, factor, go, held, verdict):
    rules = {"decision_rule": "guarded", "assumed_uncertainty_um": D("0.5"), "guard_factor": D(factor)}
    laboratory_update(actor=manager, **rules)
    record = inspect(plug, go=go)
    assert (record.is_held, record.verdict, record.guard_factor) == (held, verdict, D(factor))


@pytest.mark.parametrize(
    ("go", "kind", "expected"),
    [("24.9975", "periodic", 0.97725), ("25.001", "periodic", 1), ("25.001", "incoming", 0.5)],
)
def test_the_probability_is_against_the_deciding_limits(plug, inspect, manager, api_as, go, kind, expected):
    laboratory_update(actor=manager, assumed_uncertainty_um=D("0.5"))
    shown = api_as("viewer").get(f"/api/v1/inspections/{inspect(plug, go=go, kind=kind).pk}/").json()
    assert shown["readings"][0]["conformance_probability"] == pytest.approx(expected, abs=1e-5)


def test_a_probability_is_never_shown_as_certain():
    shown = [probability_text(each).replace("\u00a0", "") for each in (1, 0.97725, 0.5, 0)]
    assert shown == [">99.9%", "97.7%", "50.0%", "<0.1%"]


def test_the_bench_warns_of_a_coarse_instrument(plug, technician, manager, machine, today):
    coarse = Instrument.objects.create(name="Micrometer", uncertainty_um=D(2))
    Instrument.objects.create(name="Expired", uncertainty_um=D("0.1"), valid_until="2020-01-01")
    draft = draft_open(actor=technician, gauge=plug, instrument=coarse)
    assert bench_state(draft)["coarse"] == ""
    for percent, advice in ((33, "Machine would do."), (5, "No registered instrument is fine enough.")):
        laboratory_update(actor=manager, coarse_percent=percent)
        ending = f"its U is 50 % of the zone, and the laboratory allows {percent} %. {advice}"
        assert bench_state(draft)["coarse"].endswith(ending)
    laboratory_update(actor=manager, coarse_percent=50)
    assert bench_state(draft)["coarse"] == ""


def test_a_manager_adds_and_removes_a_line(budgets_on, client_as, measure):
    client, line = client_as("manager"), {"name": "Anvils", "method": "direct", "distribution": "rectangular"}
    add = "/laboratory/budgets/lines/add/"
    assert "above zero" in client.post(add, {**line, "value_um": "-1"}).text
    assert client.post(add, {**line, "value_um": "3"}).status_code == 302
    assert "already has" in client.post(add, {**line, "value_um": "3"}).text
    assert budget_tables(measure())[0].rows[0][:6:5] == ["Anvils", "1.73"]
    client.post("/laboratory/budgets/lines/remove/", line)
    assert Laboratory.current().budget_lines == []
