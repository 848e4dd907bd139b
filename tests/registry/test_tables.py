"""A laboratory's own tables, from a file or a page to a verdict. Every figure is invented."""

import io
import json
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.tables.offers import offers_of, offers_take
from gaugetrack.runtime.demo.own_table import add_own_table
from inspection.lifecycle.services import gauge_issue
from standards.limits import DesignationError
from standards.preferences import System
from standards.web.models import Confirmation, TableRevision
from standards.web.preferences import preferences_set
from standards.web.selectors import laboratory_basis, laboratory_limits
from standards.web.table_services import table_approve, table_save, table_withdraw

pytestmark = pytest.mark.django_db

GO = {
    "marking": "Пробка K1/2",
    "element": "GO",
    "new_min": "25.001",
    "new_max": "25.005",
    "wear_limit": "24.997",
    "source": "Card 7",
}
NOGO = GO | {"element": "NOGO", "new_min": "25.019", "new_max": "25.023", "wear_limit": ""}
AS_SAVED = """Исполнительные размеры;;;;;;
Обозначение;Сторона;Параметр;Наименьший, мм;Наибольший, мм;Предел износа, мм;Источник
"Пробка К1/2""\";ПР;средний диаметр;19,800;19,814;19,775;Карта 7
то же;НЕ;средний диаметр;19,900;19,914;—;-//-
""".encode("cp1251")


@pytest.fixture
def approved(manager):
    def approve(*rows, name="Works"):
        draft = table_save(actor=manager, name=name, lines=list(enumerate(rows, 1)))
        return table_approve(actor=manager, revision=draft)

    return approve


@pytest.fixture
def command(tmp_path):
    def run(kind, content, *options):
        path, said = tmp_path / "Taper plugs.csv", io.StringIO()
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        try:
            call_command("import", kind, str(path), *options, stdout=said, stderr=said)
        except CommandError as error:
            said.write(f"Refused: {error}")
        return said.getvalue()

    return run


def test_a_file_gives_limits_only_once_it_is_approved(command, api_as):
    assert "Would import the table “Taper plugs”. Markings: 1." in command("limits", AS_SAVED, "--dry-run")
    assert not TableRevision.objects.exists()
    assert "--approve" in command("limits", AS_SAVED)
    with pytest.raises(DesignationError):
        laboratory_limits("K1/2")
    assert "revision 1. Markings: 1. The table is in force." in command("limits", AS_SAVED, "--approve")
    answer = api_as("viewer").get("/api/v1/limits/", {"designation": "k ½ не"}).json()
    (feature,) = answer["elements"][1]["features"]
    assert (feature["name"], feature["new_min"], feature["wears"]) == ("pitch_diameter", "19.9000", "down")
    assert feature["derivations"][0]["source"].endswith("revision 1; source: Карта 7")
    printed = io.StringIO()
    call_command("limits", "K 1/2", "--json", stdout=printed)
    assert json.loads(printed.getvalue())["standard"] == "Taper plugs"


def test_bad_rows_are_named_and_nothing_is_saved(command):
    said = command(
        "limits",
        "marking,element,feature,new_min,new_max,wear_limit,source\n"
        "W1,GO,size,2,3,,Card\nW2,GO,size,3,2,,Card\nW3,GO,size,2,3,,\nW4,GO,size,2,1,3,2,,Card\n",
    )
    for cause in ("Row 3: The limits are out of order", "Row 4: Name the source", "Row 5: The row has more"):
        assert cause in said
    assert not TableRevision.objects.exists()


def test_the_import_of_gauges_reads_the_tables(approved, command, client_as):
    approved(GO, NOGO)
    assert "Imported: 2" in command("gauges", "number,designation\nA,к 1/2 ПР\nB,K½\n")
    assert [[each.code for each in gauge.limits.elements] for gauge in Gauge.objects.order_by("number")] == [
        ["GO"],
        ["GO", "NOGO"],
    ]
    exported = b"".join(client_as("viewer").get("/export/gauges.csv").streaming_content)
    assert "Already there: 2" in command("gauges", exported)


@pytest.mark.parametrize("form", ["csv", "xlsx"])
@pytest.mark.parametrize("language", ["en", "ru"])
def test_another_laboratory_loads_the_export(approved, client_as, command, form, language):
    inches = {"unit": "in", "wear_limit": "", "pitch": "14 TPI", "angle": "60", "marking": "1/2 NPT ring"}
    table = approved(
        GO, NOGO, GO | inches, {"marking": "25А3", "deviations": "hole 25 +0.045 0", "source": "x"}
    )
    answer = client_as("viewer").get(f"/tables/{table.pk}.{form}", headers={"Accept-Language": language})
    content, rows = b"".join(answer.streaming_content), table.rows
    table.delete()
    command("limits", content)
    assert list(TableRevision.objects.values_list("name", "state", "rows")) == [("Works", "draft", rows)]


def test_waiting_gauges_are_offered_the_limits(add_gauge, approved, client_as):
    plug, ring = (add_gauge(marking, without_limits=True) for marking in ("К 1/2″ ПР", "Кольцо K1/2"))
    table, client = approved(GO, NOGO), client_as("technician")
    assert client.get("/gauges/without-limits/").text.count("a table has its limits") == 1
    assert "Give limits to those without (1)" in client.get(table.get_absolute_url()).text
    client.post(f"/tables/{table.pk}/edit/", {"give": "1"})
    plug.refresh_from_db()
    ring.refresh_from_db()
    assert ([each.code for each in plug.limits.elements], ring.has_limits) == (["GO"], False)


def test_a_revision_leaves_past_verdicts_and_holds_the_gauge_until_it_is_inspected(
    add_gauge, approved, inspect, manager, technician
):
    approved(GO, NOGO, GO | {"marking": "Пробка K3/4"})
    gauge, _unchanged = add_gauge("K1/2"), add_gauge("K3/4")
    record = inspect(gauge, go="24.998")
    second = approved(GO | {"wear_limit": "24.999"}, NOGO, GO | {"marking": "Пробка K3/4"})
    assert [offer.marking for offer in offers_of(second, laboratory_basis())] == ["K1/2"]
    with pytest.raises(PermissionDenied):
        offers_take(actor=technician, revision=second, will_reinspect=True)
    with pytest.raises(Conflict, match="judged by the earlier limits: 1"):
        offers_take(actor=manager, revision=second)
    assert Gauge.objects.get(pk=gauge.pk).limit_set_id == record.limit_set_id
    offers_take(actor=manager, revision=second, will_reinspect=True)
    gauge.refresh_from_db()
    record.refresh_from_db()
    assert (record.verdict, gauge.needs_reinspection) == ("usable", True)
    with pytest.raises(Refusal):
        gauge_issue(actor=manager, gauge=gauge, holder="Setter")
    assert inspect(gauge, go="24.998").verdict == "worn-out"


def test_a_marking_is_in_force_in_one_table(approved, manager):
    first = approved(GO)
    approved(GO | {"marking": "Кольцо K1/2", "wear_limit": "25.010"}, name="Rings")
    with pytest.raises(Conflict, match="already in force in the table “Works”"):
        approved(GO | {"marking": "к 1/2"}, name="Other")
    table_withdraw(actor=manager, revision=first, reason="Replaced")
    approved(GO | {"marking": "к 1/2"}, name="Other")
    assert laboratory_limits("plug K1/2").standard == "Other"


def test_the_api_saves_and_approves_only_what_the_manager_saw(api_as):
    technician, manager = api_as("technician"), api_as("manager")

    def save(*rows):
        return technician.post("/api/v1/limit-tables/", {"name": "Works", "rows": rows}, format="json").json()

    assert [each["row"] for each in save(GO, GO)["problems"]] == [2]
    seen, latest = save(GO), save(GO, NOGO)
    route = f"/api/v1/limit-tables/{seen['id']}/approve/"
    assert technician.post(route).status_code == 403
    assert manager.post(route, {"digest": seen["digest"]}, format="json").status_code == 409
    assert manager.post(route, {"digest": latest["digest"]}, format="json").json()["state"] == "in-force"


def test_a_table_is_entered_and_revised_on_its_pages(client_as):
    client = client_as("manager")
    typed = {
        "name": "Works",
        "marking": "W1",
        "source": "Card",
        "form-TOTAL_FORMS": 2,
        "form-INITIAL_FORMS": 0,
    }
    typed |= {"form-1-element": "ПР", "form-1-new_min": "20,5", "form-1-new_max": "20,4"}
    assert "out of order" in client.post("/tables/new/", typed).text
    page = client.post("/tables/new/", typed | {"form-1-new_max": "20,6"}).url
    client.post(f"{page}decide/", {"approve": TableRevision.objects.get().digest})
    assert 'value="20.6"' in client.get(f"{page}marking/?edit=W1").text
    draft = client.post(f"{page}marking/?edit=W1", typed | {"form-1-new_max": "20,7"}, follow=True)
    assert "Changed markings:</strong> W1" in draft.text
    assert laboratory_limits("w1").elements[0].features[0].new_max == Decimal("20.6")
    upload = SimpleUploadedFile("bad.csv", b"marking,element,new_min,new_max\nW2,GO,1,2\n")
    assert "Row 2: Name the source" in client.post("/tables/import/", {"file": upload}).text


def test_a_manager_chooses_the_system_and_the_allowance(client_as, add_gauge, plug, command):
    client = client_as("manager")
    choice = {"system": "iso", "wear_allowance": "0,0001", "unit": "in"}
    assert "Check the unit" in client.post("/standards/", choice | {"wear_allowance": "1"}).text
    client.post("/standards/", choice)
    preferences = laboratory_basis().preferences
    assert (preferences.system, preferences.wear_allowance) == ("iso", Decimal("0.00254"))
    assert AuditEntry.objects.get(action="standards.preferences").before["system"] == "gost"
    assert laboratory_limits("25H7").designation == "25H7 ISO 1938"
    assert add_gauge("M10-6H").designation == "M10-6H ISO 1502"
    assert "Imported: 1" in command("gauges", "number,designation\nA,30H7\n")
    assert Gauge.objects.get(number="A").designation == "30H7 ISO 1938"
    assert 'value="25H7 GOST 21401-75"' in client.get(f"/gauges/{plug.pk}/limits/").text
    assert 'value="0.0001"' in client.get("/standards/").text


def test_all_figures_of_a_gauge_are_confirmed_together_or_not_at_all(add_gauge, client_as):
    gauge, client = add_gauge("25v9", elements=["GO", "K-GO"]), client_as("manager")
    values = {figure.unconfirmed_key: figure.value for figure in gauge.limits.unconfirmed}
    first, second = values
    page = f"/gauges/{gauge.pk}/figures/"
    assert "is far from" in client.post(page, values | {second: values[second] * 2, "source": "Copy"}).text
    assert not Confirmation.objects.exists()
    client.post(page, values | {"source": "Copy"})
    gauge.refresh_from_db()
    assert (gauge.limits.unconfirmed, set(laboratory_basis())) == ((), {first, second})


def test_the_demo_has_gauges_on_a_table_and_one_that_is_offered_it(manager, technician):
    add_own_table(manager=manager, technician=technician)
    verdicts = Gauge.objects.filter(family="table").order_by("number").values_list("verdict", flat=True)
    assert list(verdicts) == ["new-conforming", "new-conforming", "usable"]
    (offer,) = offers_of(TableRevision.objects.get(), laboratory_basis())
    assert offer.limits.designation == "Plug Rc1 1/2"


def test_a_revision_may_change_the_features_of_a_gauge_with_a_history(
    add_gauge, approved, inspect, manager, client_as
):
    approved(GO, NOGO)
    gauge = add_gauge("K1/2")
    for day, size in (("2026-01-10", "25.004"), ("2026-04-10", "25.002"), ("2026-07-10", "25.000")):
        inspect(gauge, go=size, on=day)
    second = approved(*(row | {"feature": "pitch_diameter"} for row in (GO, NOGO)))
    client, page = client_as("manager"), f"{second.get_absolute_url()}decide/"
    assert "will_reinspect" in client.post(page, {"renew": "1"}).text
    client.post(page, {"renew": "1", "will_reinspect": "on"})
    assert "Inspect it again" in client.get(gauge.get_absolute_url()).text


def test_an_export_keeps_its_meaning_under_other_choices(add_gauge, client_as, command, manager):
    choices = [(System.GOST, None), (System.ISO, Decimal("0.00254"))]
    for system, allowance in choices:
        preferences_set(actor=manager, system=system, wear_allowance=allowance)
        for marking in ("Пробка 25H7", "M10-6H ПР", "1/4-20 UNC-2B"):
            add_gauge(marking)
    assert len({gauge.designation for gauge in Gauge.objects.all()}) == 6
    exported = b"".join(client_as("viewer").get("/export/gauges.csv").streaming_content)
    for copy, (system, allowance) in enumerate(choices):
        preferences_set(actor=manager, system=system, wear_allowance=allowance)
        assert "Imported: 6" in command("gauges", exported.replace(b"\nG-", f"\n{copy}-".encode()))
    assert Gauge.objects.values("limit_set").distinct().count() == 6


def test_a_reworded_marking_keeps_its_standard_under_other_choices(add_gauge, command, manager):
    typed = {"25H7": "Пробка 25H7", "25h7": "Скоба 25h7", "1/4-20 UNC-2B": "1/4-20 UNC 2B"}
    rows = [f"{add_gauge(stored).number},{marking}" for stored, marking in typed.items()]
    rows.append(f"{add_gauge('30H7').number},30H7 ISO 1938")
    preferences_set(actor=manager, system=System.ISO, wear_allowance=Decimal("0.00254"))
    command("gauges", "\n".join(["number,designation", *rows]).encode(), "--update")
    assert [gauge.designation for gauge in Gauge.objects.order_by("pk")] == [*typed, "30H7 ISO 1938"]
