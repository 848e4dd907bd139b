import io
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone
from pypdf import PdfReader

from devices.items import Item
from devices.web import inbox
from devices.web.models import Instrument
from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Refusal
from gaugetrack.database.models import PermanentRowError
from gaugetrack.registry.models import Gauge
from inspection.bench.editing import draft_collect
from inspection.bench.services import draft_open
from inspection.studies.models import Plan, Study
from inspection.studies.selectors import due_studies, repeatability_of
from inspection.study_pages.services import study_finish, study_import, study_plan, study_void
from inspection.study_pages.taking import plan_collect, plan_listen

DATA = Path(__file__).parent / "data"


@pytest.fixture
def instrument(db):
    return Instrument.objects.create(name="Length gauge", protocol="mitutoyo_mux10")


@pytest.fixture
def imported(technician, instrument, today):
    def run(day, content=None):
        content = content or (DATA / "grr_aiag.csv").read_bytes()
        terms = {"kind": "grr", "equipment": instrument, "repeat_months": 6}
        return study_import(actor=technician, content=content, file_name="a.csv", finished_on=day, **terms)

    return run


def test_an_attribute_study_is_taken_blind_and_leaves_the_gauge_as_it_was(client_as, api_as, plug, inspect):
    inspect(plug)
    client, before = client_as("technician"), Gauge.objects.values().get()
    terms = {"gauge": "p-1", "appraisers": "A, B", "parts": 3, "bad_parts": "2-3", "trials": 2}
    url = client.post("/studies/plan/?kind=attribute", terms).url

    def act(action, position, text=""):
        return client.post(f"{url}act/", {"action": action, "position": position, "text": text}).json()

    act("enter", 0, "0")
    assert "nothing was changed" in act("enter", 0, "0")["notice"]
    assert act("back", 1)["position"] == 0
    states = [act("enter", position, "1") for position in range(12)]
    assert set(states[0]) == {"position", "total", "listening", "part", "appraiser", "trial", "notice"}
    assert "Bad parts accepted: 100.0 %" in client.post(url, follow=True).text
    assert Gauge.objects.values().get() == before
    assert not Plan.objects.exists()
    assert Study.objects.get().get_absolute_url() in client.get(plug.get_absolute_url()).text
    (shown,) = api_as("viewer").get("/api/v1/studies/?gauge=P-1").json()["results"]
    assert (shown["conclusion"], shown["void_reason"], len(shown["trials"])) == ("unacceptable", None, 12)


def test_each_round_has_every_part_in_an_order_of_its_own(technician, instrument):
    plan = study_plan(
        actor=technician, kind="grr", equipment=instrument, appraisers=["A"], parts=30, trials=2
    )
    first, second = ([part for part, _who, _trial in plan.order[at : at + 30]] for at in (0, 30))
    assert first != second
    assert sorted(first) == sorted(second) == sorted(map(str, range(1, 31)))
    with pytest.raises(Refusal, match="no results"):
        study_finish(actor=technician, plan=plan)


def test_a_reading_lands_in_the_study_or_the_inspection_never_both(technician, instrument, plug):
    def press(value):
        inbox.store_reading(instrument.pk, Item(frame=b"", value_mm=Decimal(value)), timezone.now())

    by = {"actor": technician}
    plan = study_plan(**by, kind="grr", equipment=instrument, appraisers=["A"], parts=2, trials=2)
    draft = draft_open(**by, gauge=plug, instrument=instrument)
    press("1")
    plan = plan_listen(**by, plan=plan)
    press("2")
    draft_collect(draft=draft)
    plan, _notice = plan_collect(**by, plan=plan)
    assert not any(cell.text for cell in draft.cells)
    draft.delete()
    draft = draft_open(**by, gauge=plug, instrument=instrument)
    press("25.003")
    plan, _notice = plan_collect(**by, plan=plan)
    assert plan.values == ["2.0000"]


def test_the_newest_valid_study_gives_repeatability_and_the_due_date(
    imported, instrument, plug, manager, client_as, django_assert_num_queries
):
    old = imported(date(2026, 1, 5))
    assert old.get_absolute_url() in client_as("manager").get("/").text
    new = imported(date(2026, 8, 1), "part;A1, µm;A2, µm\n1;1;3\n2;11;13".encode())
    with django_assert_num_queries(1):
        assert repeatability_of(instrument.pk, date(2026, 7, 31)) == (
            pytest.approx(0.199933, abs=1e-6),
            78,
            old,
        )
    assert repeatability_of(instrument.pk, date(2026, 8, 1)) == (pytest.approx(0.001 * 2**0.5), 2, new)
    assert repeatability_of(instrument.pk, date(2026, 1, 4)) is None
    assert not due_studies(date(2026, 9, 2))
    study_void(actor=manager, study=new, reason="Wrong parts")
    assert repeatability_of(instrument.pk, date(2026, 9, 2)).study == old
    assert list(due_studies(date(2026, 9, 2))) == [old]


def test_a_study_is_permanent_and_its_void_is_audited_and_printed(imported, manager, client_as):
    study = imported(date(2026, 1, 5))
    with pytest.raises(PermanentRowError):
        study.save()
    other = type(manager).objects.create(username="other", role="technician")
    with pytest.raises(PermissionDenied):
        study_void(actor=other, study=study, reason="Not mine")
    study_void(actor=manager, study=study, reason="Wrong parts")
    with pytest.raises(Refusal, match="already void"):
        study_void(actor=manager, study=study, reason="Again")
    assert AuditEntry.objects.get(action="study.void").reason == "Wrong parts"
    pdf = client_as("viewer").get(f"/studies/{study.pk}/report.pdf").content
    text = PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
    assert all(words in text for words in ("Wrong parts", "Marginal", "27.86"))


def test_a_study_shows_on_its_instrument(imported, instrument, client_as):
    study = imported(date(2026, 1, 5))
    assert study.get_absolute_url() in client_as("viewer").get(instrument.get_absolute_url()).text
