import io
import re

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from gaugetrack.registry.models import Gauge
from gaugetrack.registry.services import gauge_update
from inspection.exchange.importing import gauges, update_saving
from inspection.exchange.jobs import jobs_work
from inspection.exchange.models import ImportJob
from tests.inspection.exchange.books import saved
from tests.inspection.exchange.stints import stints_parted_by


@pytest.fixture
def upload(client_as, today):
    """Uploads a file, and returns a function that answers the job's page and shows it afterwards."""
    client = client_as("technician")

    def start(content):
        file = SimpleUploadedFile("register.csv", content.encode())
        address = client.post("/import/", {"kind": "gauges", "file": file}).url

        def page(**answers):
            if answers:
                client.post(address, answers)
            jobs_work()
            return client.get(address).text

        return page

    return start


def test_questions_and_columns_are_settled_before_anything_is_saved(upload):
    page = upload("Code,designation,last inspected\n7,25H7,01/02/2026")
    assert "No column was found" in page()
    assert "the day or the month" in page(**{"column-A": "number"})
    assert "25H7 (GO, NOGO)" in page(answer="mdy")
    assert not Gauge.objects.exists()
    assert "finished" in page(action="save")
    assert str(Gauge.objects.get().inspected_on) == "2026-01-02"
    assert not ImportJob.objects.get().content


@pytest.mark.parametrize(("answer", "status"), [("D=verdict", "blocked"), ("D=", "awaiting-inspection")])
def test_mapping_one_column_does_not_dismiss_the_question_about_another(upload, answer, status):
    page = upload("Code,designation,shop,Decision\n7,25H7,1,rejected")
    page()
    assert "Column D (Decision) holds “rejected”" in page(**{"column-A": "number", "column-D": ""})
    page(answer=answer)
    page(**{"column-C": ""})
    assert "finished" in page(action="save")
    assert Gauge.objects.values_list("status", "location").get() == (status, "")


def test_a_column_of_marks_is_asked_about_and_eased_terms_are_shown(upload):
    page = upload("number,designation,last inspected,interval,QA\n7,25H7,2026-03-10,120,yes\n8,25H7,,,no")
    assert "Column E (QA) holds “yes”" in page()
    assert "Only a manager may import an interval over 12 months" in page(answer="E=fit")
    page(action="save")
    found = Gauge.objects.order_by("number").values_list("status", "interval_months")
    assert list(found) == [("in-store", None), ("blocked", None)]


@pytest.mark.usefixtures("with_tables")
def test_the_command_names_the_answers_to_its_question(run_command):
    content = b"number,designation,last inspected,Call in\n7,25H7,2020-03-10,2020-09-10"
    asked = run_command("import", "gauges", "-", stdin=content)
    assert asked.returncode == 1
    assert '--map "D=due_date"' in asked.stderr
    answered = run_command("import", "gauges", "-", "--dry-run", "--map", "D=due_date", stdin=content)
    assert "2020-09-10" in answered.stdout


def test_the_rejected_rows_can_be_mended_and_imported(upload, client, load):
    page = upload("number,designation\n001,25H7\n002,M12")
    page()
    assert "Nothing was saved" in page(action="save")
    page(action="save-good")
    book = openpyxl.load_workbook(
        io.BytesIO(client.get(f"/import/{ImportJob.objects.get().pk}/rejected.xlsx").getvalue())
    )
    assert book.active["A2"].value.startswith("Row 3, column “designation”, “M12”")
    book.active["C2"] = "M12-6H"
    load(saved(book))
    assert sorted(Gauge.objects.values_list("number", flat=True)) == ["001", "002"]


def test_a_job_cut_short_says_so_or_goes_on_if_it_had_saved_a_part(upload):
    page = upload("number,designation\n7,25H7")
    ImportJob.objects.update(state="running", saves=True)
    assert "interrupted by a restart, and nothing was saved" in page()
    assert not Gauge.objects.exists()
    ImportJob.objects.update(state="running", saved=5)
    assert "finished" in page()
    assert ImportJob.objects.get().saved == 6


def test_a_job_is_its_owners_alone(upload, client_as):
    upload("number,designation\n7,25H7")
    assert client_as("manager").get(ImportJob.objects.get().get_absolute_url()).status_code == 404
    assert client_as("storekeeper").get("/import/").status_code == 403


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("kind", ["gauges", "readings"])
def test_every_heading_of_a_template_is_understood(client_as, load, kind, language):
    content = (
        client_as("technician").get(f"/import/{kind}.xlsx", headers={"accept-language": language}).getvalue()
    )
    checked = load(content, kind)
    assert all(checked.table.names)
    assert (checked.new, checked.problems) == (0, [])


@pytest.mark.usefixtures("with_tables")
def test_the_commands(run_command, tmp_path):
    content, rejects = "Code;Marking\n007;Пробка 25Н7\n008;M12".encode("cp866"), tmp_path / "bad.csv"
    refused = run_command("import", "gauges", "-", "--map", "Code=number", stdin=content)
    assert refused.returncode == 1
    assert "Row 3" in refused.stderr
    taking = ("import", "gauges", "-", "--map", "number=Code", "--skip-bad", "--rejects", rejects)
    assert "Would import: 1." in run_command(*taking, "--dry-run", stdin=content).stdout
    assert "Imported: 1." in run_command(*taking, stdin=content).stdout
    assert rejects.read_text("utf-8-sig").startswith("import_problem,number,Marking")
    assert '"number": "007"' in run_command("export", "gauges", "--format", "json").stdout


def test_one_button_takes_gauges_without_limits_and_another_keeps_columns(upload):
    page = upload("number,designation,Code\n7,Шаблон R5,007")
    assert 'value="without_limits">Take them without limits' in page()
    assert "Columns left out: Code." in page(switch="without_limits")
    assert "new field “Code” (text)" in page(switch="keep_columns")
    assert "finished" in page(action="save", **{"column-C": "own_field"})
    assert list(Gauge.objects.get().own_values.values()) == ["007"]


def test_an_update_saves_only_the_differences_that_were_shown(upload, plug, technician):
    page = upload("number,designation,shop\nP-1,25H7,Shop 2")
    assert "Show the differences" in page()
    assert "Shop 2" in page(switch="update").partition('id="differences"')[2]
    gauge_update(actor=technician, gauge=plug, location="Shop 3")
    assert "changed since the preview" in page(action="save")
    assert Gauge.objects.get().location == "Shop 3"
    assert "finished" in page(action="save")
    assert Gauge.objects.get().location == "Shop 2"


@pytest.mark.usefixtures("with_tables")
def test_the_command_names_its_flags_and_prints_the_differences(run_command):
    def run(content, *flags):
        return run_command("import", "gauges", "-", *flags, stdin=content.encode())

    content = "number;designation;shop;Code\n7;Шаблон R5;A;007"
    refused = run(content)
    assert refused.returncode == 1
    assert "--without-limits" in refused.stderr
    assert "--keep-columns" in refused.stderr
    assert "Imported: 1." in run(content, "--without-limits", "--keep-columns").stdout
    assert run("number;shop;Code\n7;B;008", "--update", "--dry-run").stdout.splitlines() == [
        "7\tShop\tA → B",
        "7\tCode\t007 → 008",
        "Would change: 1. Would import: 0. Already there: 0. Rows with problems: 0.",
    ]


def test_a_resumed_job_counts_what_it_saved_before_the_restart_as_its_own(upload, load, monkeypatch):
    def restart():
        raise SystemExit

    load("number,designation\n1,25H7\n2,25H7\n3,25H7")
    monkeypatch.setattr(update_saving, "is_saved_in_parts", lambda count: True)
    monkeypatch.setattr(gauges, "is_saved_in_parts", lambda count: True)
    monkeypatch.setattr(update_saving, "PART", 1)
    page = upload("number,designation,shop\n1,25H7,A\n2,25H7,A\n3,25H7,\n4,25H7,A")
    page()
    page(switch="update")
    with monkeypatch.context() as patch:
        patch.setattr(update_saving, "stint", stints_parted_by(restart))
        with pytest.raises(SystemExit):
            page(action="save")
    assert ImportJob.objects.values_list("state", "saved").get() == ("running", 2)
    counts = re.findall(r"<dt>([^<]+)</dt><dd>(\d+)", page())
    assert counts[:3] == [("New gauges", "1"), ("Gauges changed", "2"), ("Without changes", "1")]


def test_a_resumed_job_does_not_call_its_own_rows_already_there(upload, load):
    page = upload("number,designation\n1,25H7\n2,25H7\n3,25H7")
    load("number,designation\n1,25H7\n2,25H7")
    ImportJob.objects.update(state="running", saves=True, saved=1)
    assert re.findall(r"<dt>([^<]+)</dt><dd>(\d+)", page())[:2] == [
        ("New gauges", "2"),
        ("Already there", "1"),
    ]
