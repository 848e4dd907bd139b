import pytest
import typst
from rest_framework.test import APIClient

from gaugetrack.laboratory.models import Laboratory
from tools import messages


@pytest.fixture
def routes(inspect, plug):
    record = inspect(plug, go="24.99")
    return [
        *(f"inspections/{record.pk}/{name}/" for name in ("protocol", "notice")),
        *(f"gauges/{plug.pk}/{name}/" for name in ("passport", "label")),
        "documents/schedule/",
        *(f"documents/{name}/" for name in ("labels", "protocols", "passports", "inspections")),
    ]


def test_the_api_gives_the_same_files_as_the_pages(api_as, printed, routes):
    for route in routes:
        answer = api_as("viewer").get(f"/api/v1/{route}", {"lang": "ru"}, HTTP_ACCEPT="application/pdf")
        assert answer.content == printed(f"/{route}", lang="ru").content


def test_no_document_opens_without_signing_in(client, routes):
    for route in routes:
        assert client.get(f"/{route}").status_code == 302
        assert APIClient().get(f"/api/v1/{route}").status_code == 401


@pytest.mark.parametrize(
    ("route", "status"),
    [("gauges/999/passport/", 404), ("documents/schedule/?year=x", 400), ("documents/schedule/?shop=x", 400)],
)
def test_api_errors_stay_json(api_as, route, status):
    answer = api_as("viewer").get(f"/api/v1/{route}", HTTP_ACCEPT="application/pdf")
    assert answer.status_code == status
    assert answer.json()["detail"]


def test_a_number_is_made_safe_for_a_file_name(client_as, add_gauge):
    gauge = add_gauge(number='A/1"; b')
    answer = client_as("viewer").get(f"/gauges/{gauge.pk}/label/")
    assert answer["Content-Disposition"] == 'inline; filename="label-A_1_b.pdf"'


def test_the_documents_page_warns_of_a_missing_name(client_as):
    assert "name is not entered" in client_as("viewer").get("/documents/").text


def test_the_settings_pages_show_every_setting(client_as):
    page = "".join(client_as("manager").get(url).text for url in ("/laboratory/", "/laboratory/budgets/"))
    for field in Laboratory._meta.fields:
        has_own_form = field.name == "budget_lines"
        assert (f'name="{field.name}"' in page) == (field.editable and not has_own_form)


def test_the_embedded_fonts_have_every_sign_of_the_wording():
    """PDF/A refuses a sign that no font has."""
    folders = [messages.ROOT / name for name in ("standards", "inspection/documents")]
    wording = "".join(f"{each.id}{each.string}" for folder in folders for each in messages.catalogue(folder))
    signs = "".join(sorted(set(wording + "№·′—−±≤≥…°⌀")))
    source = b"#text(sys.inputs.signs)"
    options = {"ignore_system_fonts": True, "pdf_standards": "a-2b", "timestamp": 0}
    assert typst.compile(source, sys_inputs={"signs": signs}, **options).startswith(b"%PDF")
    with pytest.raises(typst.TypstError, match="displayed"):
        typst.compile(source, sys_inputs={"signs": "中"}, **options)
