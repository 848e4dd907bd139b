from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from devices.web.equipment import equipment_update
from devices.web.models import InboxReading
from devices.web.services import instrument_add
from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.common.errors import Conflict, Refusal
from inspection.bench import editing
from inspection.bench.models import Draft
from inspection.bench.services import draft_finish, draft_open
from inspection.bench.state import bench_state
from inspection.laboratory_settings.services import rules_change
from inspection.methods.method import Conditions
from inspection.records.services import inspection_void


@pytest.fixture
def instrument(db):
    return instrument_add(actor=COMMAND_LINE, name="ULM", protocol="mitutoyo_mux10", port="COM3")


@pytest.fixture
def press(instrument):
    def send(*values, **fields):
        for value in values:
            value_mm = value and Decimal(value)
            InboxReading.objects.create(
                instrument=instrument, value_mm=value_mm, frame=f"01A+{value}", **fields
            )

    return send


@pytest.fixture
def draft(technician, plug, instrument):
    return draft_open(actor=technician, gauge=plug, instrument=instrument)


def texts(draft):
    draft.refresh_from_db()
    editing.draft_collect(draft=draft)
    return [cell.text for cell in draft.cells if cell.text]


@pytest.mark.parametrize(
    ("designation", "cells"),
    [("25H7", 8), ("40f7", 6), ("M10-6H", 8), ("M10-6g", 6), ("keyway-plug 25H7 8JS9", 6)],
)
def test_the_plan_suits_the_gauge(technician, add_gauge, designation, cells):
    draft = draft_open(actor=technician, gauge=add_gauge(designation))
    assert sum(not cell.optional for cell in draft.cells) == cells


def test_a_frame_of_another_resolution_fills_no_cell_and_leads_to_the_remedy(draft, press, instrument):
    press(None, error="resolution")
    assert (texts(draft), bench_state(draft)["remedy"]) == ([], f"/instruments/{instrument.pk}/")


def test_the_laboratory_adjusts_the_plan(technician, manager, plug):
    rules_change(actor=manager, go_sections=2, directions=1)
    cells = draft_open(actor=technician, gauge=plug).cells
    assert [(cell.element, cell.section) for cell in cells] == [("GO", "1"), ("GO", "2"), ("NOGO", "1")]


def test_presses_fill_the_cells_and_the_record_keeps_their_frames(draft, press, technician, instrument):
    press(*["25.003"] * 6, "25.021", "25.022")
    record = draft_finish(actor=technician, draft=draft)
    last = record.readings[-1].reading
    assert (record.verdict, last.frame, last.instrument_id) == ("new-conforming", "01A+25.022", instrument.pk)
    assert not Draft.objects.exists()


def test_a_reading_taken_before_the_gauge_was_opened_does_not_land(technician, plug, instrument, press):
    press("25.001")
    draft = draft_open(actor=technician, gauge=plug, instrument=instrument)
    press("25.002", taken_at=timezone.now() - timedelta(seconds=30))
    press("25.003")
    assert texts(draft) == ["25.0030"]


def test_a_reading_lands_once_with_two_tabs(draft, press):
    other_tab = Draft.objects.get()
    press("25.003")
    editing.draft_collect(draft=draft)
    editing.draft_collect(draft=other_tab)
    assert texts(draft) == ["25.0030"]


def test_a_reading_lands_in_the_inspection_opened_last(draft, press, manager, add_gauge, instrument):
    other = draft_open(actor=manager, gauge=add_gauge(), instrument=instrument)
    press("25.003")
    assert (texts(draft), texts(other)) == ([], ["25.0030"])
    assert "feeds another inspection" in draft.notice


def test_an_error_or_an_implausible_value_does_not_move_on(draft, press):
    press(None, error="no_data")
    assert texts(draft) == []
    assert draft.notice
    press("250.03", "25.003")
    assert texts(draft) == ["25.0030"]


def test_repeat_gives_the_last_cell_to_the_next_press(draft, press):
    press("25.001", "24.990")
    editing.draft_repeat(draft=draft)
    press("25.002")
    assert texts(draft) == ["25.0010", "25.0020"]


def test_a_maximum_is_not_taken_for_a_live_reading_until_the_user_says_so(draft, press, technician):
    press("24.99", mode="max")
    with pytest.raises(Refusal, match="not a live reading"):
        draft_finish(actor=technician, draft=draft)
    editing.draft_confirm(draft=draft, index=0)
    press("24.991", mode="max")
    assert [each.reading.mode for each in draft_finish(actor=technician, draft=draft).readings] == [
        "max",
        "max",
    ]


def test_conditions_carry_over_within_the_day(draft, technician, add_gauge, time_machine):
    conditions = Conditions(Decimal("20.4"), Decimal(45))
    editing.draft_describe(draft=draft, conditions=conditions, damage="rust")
    assert draft_finish(actor=technician, draft=draft).conditions == conditions
    assert draft_open(actor=technician, gauge=add_gauge()).conditions == conditions
    time_machine.move_to(timezone.now() + timedelta(days=1))
    assert draft_open(actor=technician, gauge=add_gauge()).conditions == Conditions()


def test_the_instruments_uncertainty_marks_a_close_result(draft, press, manager, instrument):
    equipment_update(actor=manager, equipment=instrument, uncertainty_um=Decimal("0.4"))
    press("24.9974", "24.9975")
    texts(draft)
    assert [cell["label"] for cell in bench_state(draft)["cells"][:2]] == [
        "Usable · within U of a limit",
        "Usable",
    ]


def test_an_expired_instrument_can_neither_be_chosen_nor_finish(
    draft, press, manager, technician, instrument
):
    press("24.99")
    equipment_update(
        actor=manager, equipment=instrument, valid_until=timezone.localdate() - timedelta(days=1)
    )
    with pytest.raises(Refusal, match="expired"):
        draft_finish(actor=technician, draft=draft)
    with pytest.raises(Refusal, match="expired"):
        editing.draft_listen(draft=draft, instrument=instrument)
    assert texts(draft) == ["24.9900"]


def test_finishing_in_two_tabs_makes_one_record(draft, press, technician, plug):
    other_tab = Draft.objects.get()
    press("24.99")
    draft_finish(actor=technician, draft=draft)
    with pytest.raises(Conflict, match="no longer open"):
        draft_finish(actor=technician, draft=other_tab)
    assert plug.inspections.count() == 1


def test_nobody_works_in_another_persons_inspection(draft, client_as):
    answer = client_as("manager").post(f"{draft.get_absolute_url()}type/", {"index": 0, "text": "25"})
    assert answer.json()["closed"]
    assert texts(draft) == []


def test_a_repeated_finish_or_a_reload_leads_to_the_records_verdict(draft, press, client_as, plug):
    press("24.99")
    client, page = client_as("technician"), draft.get_absolute_url()
    answers = [client.post(f"{page}{act}/", {"kind": "periodic"}) for act in ("finish", "finish", "wait")]
    verdict = f"/bench/after/{plug.inspections.get().pk}/"
    assert [answer.json()["go"] for answer in answers] == [verdict] * 3
    assert client.get(page).url == verdict
    assert client.post(f"{page}discard/").url == verdict
    assert "Worn out" in client.get(verdict).text
    assert client_as("manager").get(page).url == "/bench/"


def test_a_discarded_inspection_does_not_show_an_earlier_verdict(inspect, plug, draft, client_as):
    inspect(plug)
    client, page = client_as("technician"), draft.get_absolute_url()
    client.post(f"{page}discard/")
    assert client.post(f"{page}finish/").json()["go"] == "/bench/"


def test_the_bench_does_not_show_a_voided_verdict_as_standing(inspect, plug, manager, client_as):
    record = inspection_void(actor=manager, record=inspect(plug), reason="Wrong gauge")
    assert client_as("technician").get(f"/bench/after/{record.pk}/").url == record.get_absolute_url()


@pytest.mark.parametrize("meanwhile", ["the same click is sent again", "another value lands"])
def test_a_confirmation_covers_only_the_doubt_that_was_shown(draft, press, client_as, meanwhile):
    client, page = client_as("technician"), draft.get_absolute_url()
    press("250.03", mode="max" if "click" in meanwhile else "")
    click = {"index": 0, "doubt": client.post(f"{page}wait/").json()["cells"][0].get("doubt", "")}
    if "click" in meanwhile:
        client.post(f"{page}confirm/", click)
    else:
        press("2.5003")
    shown = client.post(f"{page}confirm/", click).json()["cells"][0]
    assert shown["state"] == "problem"
    kept = client.post(f"{page}confirm/", {"index": 0, "doubt": shown["doubt"]}).json()["cells"][0]
    assert kept["state"] == ("rejected" if "click" in meanwhile else "worn-out")


def test_many_readings_land_with_as_few_queries_as_one(draft, press):
    def queries_to_land(*values):
        press(*values)
        with CaptureQueriesContext(connection) as queries:
            editing.draft_collect(draft=draft)
        return len(queries)

    assert queries_to_land("25.003") >= queries_to_land(*["25.003"] * 5)
