from decimal import Decimal

import pytest

from devices.web.equipment import equipment_add
from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.common.errors import Refusal
from gaugetrack.registry.models import Gauge, Loan
from inspection.bench import editing
from inspection.bench.services import draft_finish, draft_open
from inspection.bench.state import bench_state
from inspection.laboratory_settings.services import rules_change
from tests.inspection.documents.conftest import printed  # noqa: F401
from tests.inspection.standing.laboratory import ALL_PLUGS, BAD_FLANK, GOOD, WORN


@pytest.fixture
def opened(technician):
    return lambda number, actor=technician: draft_open(actor=actor, gauge=Gauge.objects.get(number=number))


def typed(draft, values):
    for name, text in values.items():
        element, _, rest = name.partition("/")
        index = next(
            index
            for index, cell in enumerate(draft.cells)
            if cell.element == element and (rest in (cell.feature, cell.plug) or not rest)
        )
        editing.draft_type(draft=draft, index=index, text=text)
    return bench_state(draft)


def test_a_gauge_opens_as_incoming_until_it_has_got_through_one(lab, opened, technician):
    draft = opened(lab.register("P"))
    typed(draft, GOOD | {"GO": "24.999"})
    assert (draft.kind, draft_finish(actor=technician, draft=draft).verdict) == ("incoming", "rejected")
    assert opened("P").kind == "incoming"
    assert lab.record(lab.register("Q"), GOOD | {"GO": "24.999"})["kind"] == "periodic"
    assert opened("Q").kind == "periodic"


def test_the_cursor_visits_what_the_laboratory_requires_of_a_new_gauge(lab, opened, manager):
    rules_change(actor=manager, requires_full_incoming=True)
    cells = opened(lab.register("K", "keyway-plug 25H7 8JS9")).cells
    assert {cell.feature for cell in cells if not cell.optional} == {"b_k", "d_k", "H_k", "symmetry"}


def test_the_bench_opens_on_what_failed(lab, opened, client_as):
    lab.record(lab.register("T", "M10-6H"), BAD_FLANK)
    draft = opened("T")
    assert (draft.cells[draft.cursor].feature, draft.cells[draft.cursor].optional) == ("flank_angle", False)
    assert "Failed on 2 Sep 2026" in client_as("technician").get(draft.get_absolute_url()).text
    assert "Not yet looked at again" in typed(draft, {"21": "9.038", "22": "9.211"})["verdict"]["remarks"]


# With U = 0.5 µm on each, 0.71 µm is explained. With none stated, each is a third of 4 µm, and 1.89 µm is.
@pytest.mark.parametrize(
    ("uncertainty", "go", "is_queried"),
    [
        ("0.5", "25.0007", False),
        ("0.5", "25.0008", True),
        (None, "25.0018", False),
        (None, "25.0019", True),
        (None, "24.998", False),
    ],
)
def test_the_bench_says_when_a_size_has_moved_against_wear(lab, opened, manager, uncertainty, go, is_queried):
    rules_change(actor=manager, assumed_uncertainty_um=uncertainty and Decimal(uncertainty))
    lab.record(lab.register("P"), GOOD | {"GO": "25.000"})
    assert ("against wear" in typed(opened("P"), {"GO": go})["verdict"]["remarks"]) == is_queried


def test_a_repair_explains_a_size_that_has_grown(lab, opened):
    lab.record(lab.register("P"), WORN)
    lab.move("P", "repair", "repaired")
    assert typed(opened("P"), GOOD)["verdict"]["remarks"] == ""


@pytest.mark.parametrize(("role", "status"), [("manager", "in-store"), ("technician", "awaiting-decision")])
def test_finish_releases_with_a_managers_grounds(lab, opened, user_with_role, client_as, role, status):
    lab.record(lab.register("P"), WORN)
    draft = opened("P", user_with_role(role))
    typed(draft, GOOD)
    client_as(role).post(f"{draft.get_absolute_url()}finish/", {"kind": "periodic", "release_reason": "Dirt"})
    assert lab.status("P") == status


def test_a_tick_confirms_only_the_conditions_that_it_was_given_for(lab, opened, client_as):
    draft, client = opened(lab.register("P")), client_as("technician")
    typed(draft, GOOD)

    def finish(**details):
        return client.post(f"{draft.get_absolute_url()}finish/", {"kind": "periodic", **details}).json()

    mark = finish(temperature_c="45")["conditions"]["mark"]
    assert "implausible" in finish(temperature_c="46", vouched=mark)["refusal"]
    assert "go" in finish(temperature_c="45", vouched=mark)


def test_the_bench_picks_a_fit_plug_and_refuses_it_once_it_is_stopped(lab, opened, technician):
    lab.record(lab.register("R", "M10-6g", elements=["1"]), plugs=ALL_PLUGS)
    lab.register("KI-1", "M10-6g", elements=["6"])
    for number in ("KI-2", "KI-3"):
        lab.record(lab.register(number, "M10-6g", elements=["6"]), {"6": "9.007"})
    draft = opened("R")
    assert typed(draft, {"1/6": "-"})["plugs"][:3] == ["", "", "KI-2"]
    lab.move("KI-2", "block")
    with pytest.raises(Refusal, match="KI-2 cannot be used"):
        draft_finish(actor=technician, draft=draft)
    editing.draft_choose_plug(draft=draft, index=2, gauge="KI-3")
    assert draft_finish(actor=technician, draft=draft).checks[0].check.gauge == "KI-3"


@pytest.mark.parametrize(
    ("designation", "with_wires"), [("M8-6H", []), ("M12-6H", []), ("M10-6H", ["21", "22"])]
)
def test_only_wires_made_for_the_pitch_are_preselected(lab, opened, designation, with_wires):
    equipment_add(actor=COMMAND_LINE, kind="wires", name="0.866", diameters_mm=[Decimal("0.866")])
    methods = opened(lab.register("T", designation)).methods
    assert [key.partition("/")[0] for key, method in methods.items() if method.probes_mm] == with_wires


def test_the_list_shows_failure_later_reading_and_difference_and_takes_the_release(lab, client_as, printed):  # noqa: F811
    lab.record(lab.register("P"), WORN)
    again = lab.record("P", GOOD)
    assert "must not be used yet" in printed(f"/inspections/{again['id']}/protocol/").text
    assert "Keep out of use" not in client_as("technician").get("/decisions/").text
    client = client_as("manager")
    page = client.get("/decisions/").text
    assert [words for words in ("24.9900", "25.0030", "+13", "Keep out of use") if words not in page] == []
    url = f"/gauges/{Gauge.objects.get().pk}/decide/"
    assert "required" in client.post(url, {"accepted": "yes", "reason": ""}).text
    assert (
        client.post(url, {"accepted": "yes", "reason": "Dirt", "next": "//elsewhere/"}).url == "/decisions/"
    )
    assert lab.gets_out("P")
    assert "Released by manager" in client.get(f"/inspections/{again['id'] - 1}/").text


@pytest.fixture
def counter(lab, client_as):
    for number in ("П-104", "П-105", "П-106"):
        lab.record(lab.register(number), WORN if number == "П-106" else GOOD)
    client = client_as("storekeeper")
    url = client.post("/store/", {"number": "П-104"}).url
    return lambda **fields: client.post(url, fields)


@pytest.mark.parametrize("scan", ["П-105", "G-105"])
def test_several_scans_make_one_issue(counter, scan):
    second = Gauge.objects.get(number="П-105").pk
    assert f'name="also" value="{second}"' in counter(holder=scan).text
    assert "П-106 cannot be issued" in counter(holder="П-106", also=second).text
    assert not Loan.objects.exists()
    counter(holder="Badge 17", also=second)
    assert sorted(Loan.objects.values_list("gauge__number", "holder")) == [
        ("П-104", "Badge 17"),
        ("П-105", "Badge 17"),
    ]


def test_an_issue_of_several_is_whole_or_not_at_all(counter):
    assert (
        "П-106 cannot be issued" in counter(holder="Badge 17", also=Gauge.objects.get(number="П-106").pk).text
    )
    assert not Loan.objects.exists()


def test_the_api_takes_no_gauge_for_a_holder(lab, counter):
    assert "not a holder" in lab.post("loans/", "storekeeper", {"gauge": "П-104", "holder": "п-105"}).text
