"""1/4-20 UNC-2B by ASME B1.2: GO is 0.2175 to 0.2178 in, and NOGO 0.2221 to 0.2224 in."""

import re
from datetime import date
from decimal import Decimal as D

import pytest

from devices.web.models import InboxReading
from devices.web.services import instrument_add
from gaugetrack.accounts.actors import COMMAND_LINE
from inspection.bench import editing
from inspection.bench.layout import cards_of
from inspection.bench.services import draft_finish, draft_open, draft_open_replacement
from inspection.bench.state import bench_state

THREAD = "1/4-20 UNC-2B"


@pytest.fixture
def draft(technician, add_gauge):
    return draft_open(actor=technician, gauge=add_gauge(THREAD))


def typed(draft, text, index=0):
    editing.draft_type(draft=draft, index=index, text=text)
    return bench_state(draft)["cells"][index]


def test_a_typed_value_is_judged_exactly_and_shown_in_inches(draft):
    for text, shown, state, millimetres in [
        (".2175", "0.2175", "new-conforming", "5.5245"),
        ('0.2178"', "0.2178", "new-conforming", "5.53212"),
        ("0.21780001", "0.21780001", "rejected", "5.532120254"),
        ("5.52449 mm", "0.217499", "worn-out", "5.52449"),
    ]:
        cell = typed(draft, text)
        assert (cell["text"], cell["state"]) == (shown, state)
        assert cell["label"].endswith(f"{millimetres}\u00a0mm")
    assert "0.217499 in (5.52449 mm) is below" in bench_state(draft)["verdict"]["findings"]


def test_a_go_end_without_a_wear_limit_is_measured_as_any_go_end(draft):
    assert [cell.element for cell in draft.cells if not cell.optional] == ["GO"] * 6 + ["NOGO"] * 2


@pytest.mark.parametrize(
    ("marking", "text", "cause"),
    [
        (THREAD, "5.526", "millimetres taken for inches"),
        (THREAD, "0.2176 mm", "inches taken for millimetres"),
        (THREAD, "2176", "decimal point"),
        (THREAD, "0.2610", "size over wires"),
        ("pin 0.0200 in minus class=ZZ", "0.0199 mm", "inches taken for millimetres"),
        ("25H7", "0.9844", "It looks like inches: switch"),
    ],
)
def test_a_slip_gets_its_cause_and_no_verdict(technician, add_gauge, marking, text, cause):
    cell = typed(draft_open(actor=technician, gauge=add_gauge(marking)), text)
    assert cell["state"] == "problem"
    assert cause in cell["label"]


def test_readings_in_either_unit_are_kept_through_a_correction(technician, manager, add_gauge):
    instrument = instrument_add(actor=COMMAND_LINE, name="ULM", protocol="mitutoyo_mux10", port="COM3")
    draft = draft_open(actor=technician, gauge=add_gauge(THREAD, elements=["GO"]), instrument=instrument)
    sent = [D("5.5245"), D("5.526")]
    for value in sent:
        InboxReading.objects.create(instrument=instrument, value_mm=value, frame="01A")
    typed(draft, "0.21760001", 2)
    assert [cell["text"] for cell in bench_state(draft)["cells"][:2]] == ["0.2175", "0.217559"]
    record = draft_finish(actor=technician, draft=draft)
    copy = draft_open_replacement(actor=manager, record=record, reason="The wrong day")
    for each in (record, draft_finish(actor=manager, draft=copy)):
        assert [judged.reading.raw for judged in each.readings] == [*sent, D("5.527040254")]


def test_three_wires_in_inches(draft, client_as):
    def choose(wires):
        form = {"index": 0, "kind": "three-wires", "probes_mm": wires}
        return client_as("technician").post(f"{draft.get_absolute_url()}method/", form).json()

    assert "0.7330 in is too large for this thread; the best is 0.02887 in" in choose("0.733")["refusal"]
    assert "go" in choose(".02887 0.02887 in 0.733298 mm")
    draft.refresh_from_db()
    card = cards_of(draft)[0]
    assert card.method.probes_mm == (D("0.733298"),) * 3
    assert 'value="0.02887 0.02887 0.02887"' in str(card.form["probes_mm"])
    # E + 3w − 0.866025p is 0.260809 in; to first order the lead angle adds (w/2) tan²λ · 1.5, or 0.000116 in.
    low, high = re.findall(r"0\.\d+", str(card.summary[-1]))
    assert abs(D(low) - D("0.260925")) <= D("0.00001")
    assert [typed(draft, size)["state"] for size in (low, high)] == ["new-conforming"] * 2
    assert typed(draft, "0.26091")["state"] == "worn-out"
    assert "millimetres taken for inches" in typed(draft, "6.63")["label"]
    assert "inches taken for millimetres" in typed(draft, "0.261 mm")["label"]


@pytest.mark.parametrize(
    ("master", "label"),
    [
        (".25", "New-conforming · 0.2501"),
        ("6.35 mm", "New-conforming · 0.2501"),
        ("6.35", "master's size looks"),
    ],
)
def test_a_deviation_from_gauge_blocks_in_either_unit(technician, add_gauge, client_as, master, label):
    draft = draft_open(actor=technician, gauge=add_gauge("hole 0.2500 0.2540 in class=ZZ"))
    form = {"index": 0, "kind": "comparative", "master_mm": master}
    client_as("technician").post(f"{draft.get_absolute_url()}method/", form)
    assert label in typed(draft, "+.0001")["label"]


def test_an_inch_plug_gets_a_forecast_and_pages_in_inches(add_gauge, inspect, client_as):
    gauge = add_gauge("hole 0.2500 0.2540 in class=ZZ wear=0.0002", elements=["GO"])
    # It loses 0.00005 in every 100 days, so it reaches 0.2498 in 500 days after the last.
    for day, size in [("2026-02-14", "0.25015"), ("2026-05-25", "0.2501"), ("2026-09-02", "0.25005")]:
        record = inspect(gauge, go=D(size) * D("25.4"), nogo=None, on=day)
    assert gauge.forecast_date == date(2028, 1, 15)
    for page in (gauge, record):
        text = client_as("viewer").get(page.get_absolute_url()).text
        for figure in (">0.25005", ">0.2498<", "6.35127\u00a0mm"):
            assert figure in text
