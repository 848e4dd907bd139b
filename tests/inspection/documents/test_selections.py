"""One file for many gauges: protocols, passports, the write-off act and the recall sheets."""

import io
from datetime import date

import pytest
from pypdf import PdfReader

from gaugetrack.registry.filters import all_gauges
from gaugetrack.registry.models import Gauge
from inspection.documents import binders, blocks, left_out, parts, recall, write_off
from inspection.documents.selections import PRINTS
from inspection.lifecycle.services import gauge_issue, gauge_move
from inspection.records.services import inspection_void

PROTOCOLS, PASSPORTS, RECORDS = "/documents/protocols/", "/documents/passports/", "/documents/inspections/"
ACT, RECALL = "/documents/write-off-act/", "/documents/recall-sheets/"


def ids(*gauges):
    return ",".join(str(gauge.pk) for gauge in gauges)


@pytest.fixture
def move(manager, today):
    return lambda gauge, action, reason="Bent": gauge_move(
        actor=manager, gauge=gauge, action=action, reason=reason
    )


def test_protocols_are_the_latest_valid_ones_and_the_rest_are_named(
    printed, add_gauge, inspect, manager, move
):
    first, second, _new, carried, repaired = (add_gauge() for _ in range(5))
    latest = inspect(first)
    inspect(first, on="2026-01-01")
    kept = inspect(second, on="2026-02-01")
    inspection_void(actor=manager, record=inspect(second), reason="Slip")
    Gauge.objects.filter(pk=carried.pk).update(carried_inspected_on=date(2026, 2, 3))
    inspect(repaired)
    move(repaired, "repair"), move(repaired, "repaired")
    left, *pages = printed(PROTOCOLS).pages
    assert "No valid record: 1 G-3 Only dates from the earlier register: 1 G-4" in left
    assert "since the repair: 1 G-5" in left
    assert pages == [printed(f"/inspections/{each.pk}/protocol/").text for each in (latest, kept)]


def test_a_list_of_inspections_prints_with_only_the_void_one_stamped(
    printed, plug, add_gauge, inspect, manager
):
    inspect(plug, on="2026-01-01")
    inspection_void(actor=manager, record=inspect(plug, on="2026-02-01"), reason="Slip")
    inspect(plug, on="2026-03-01"), inspect(add_gauge())
    pages = printed(RECORDS, gauge="P-1").pages
    assert [("VOID" in page, "Page 1 of 1" in page) for page in pages] == [
        (False, True),
        (True, True),
        (False, True),
    ]


@pytest.mark.parametrize("cells", [100, 400])
def test_passports_made_in_parts_keep_their_pages_and_bookmarks(
    printed, add_gauge, inspect, monkeypatch, cells
):
    gauges = [add_gauge() for _ in range(4)]
    for day in range(1, 29):
        inspect(gauges[1], on=f"2026-01-{day:02}")
    alone = [page for gauge in gauges for page in printed(f"/gauges/{gauge.pk}/passport/").pages]
    assert printed(PASSPORTS).pages == alone
    monkeypatch.setattr(parts, "_CELLS_IN_A_PART", cells)
    paper = printed(PASSPORTS)
    assert paper.pages == alone
    outline = PdfReader(io.BytesIO(paper.content)).outline
    assert [each.title.partition(" ·")[0][-3:] for each in outline] == ["G-1", "G-2", "G-3", "G-4"]


@pytest.fixture
def scrap(add_gauge, inspect, move):
    """G-1 is written off, and G-2 only blocked."""
    gone, blocked = add_gauge(location="Shop 5", serial_number="S-7"), add_gauge("M10-6g ПР")
    inspect(gone, go="24.99")
    move(gone, "write-off", "By mistake"), move(gone, "reinstate"), move(gone, "write-off", "Past repair")
    return gone, blocked


def test_the_act_lists_what_is_written_off_and_names_the_rest(printed, scrap):
    act, left = printed(ACT, ids=ids(*scrap), act_number="12/26").pages
    assert "Gauge write-off act № 12/26" in act
    assert "1 G-1 Plain plug 25H7 GO/NOGO S-7 Shop 5 2 Sep 2026 Past repair Worn out" in act
    assert (act.count("Chair of the commission"), act.count("Member of the commission")) == (1, 3)
    assert "G-2" not in act
    assert "DRAFT" not in act
    assert "Not written off yet: 1 G-2" in left


def test_a_draft_act_proposes_the_rest_and_writes_nothing_off(printed, scrap):
    (act,) = printed(ACT, ids=ids(*scrap), draft="true", lang="ru").pages
    for words in ("ПРОЕКТ", "Кольцо резьбовое M10-6g ПР — — не списан", "Предлагается списать: 1"):
        assert words in act
    assert Gauge.objects.get(number="G-2").status == "awaiting-inspection"
    assert "G-2" not in printed(ACT, ids=ids(*scrap), draft="0").pages[0]


def test_the_act_finds_what_the_register_hides(printed, scrap):
    (act,) = printed(ACT, location="Shop 5", written_off="hide").pages
    assert "G-1" in act


def test_the_act_for_a_period(printed, scrap, move, time_machine):
    time_machine.shift(3 * 24 * 3600)
    move(scrap[1], "write-off")
    for query, wanted in (
        ({"written_off_until": "2026-09-02"}, "G-1"),
        ({"written_off_from": "2026-09-05"}, "G-2"),
    ):
        assert [word for word in printed(ACT, **query).text.split() if word.startswith("G-")] == [wanted]


def test_the_act_keeps_the_verdict_from_before_a_repair(printed, plug, inspect, move):
    inspect(plug, go="24.99")
    move(plug, "repair"), move(plug, "repaired"), move(plug, "write-off")
    assert "Bent Worn out" in printed(ACT).text


@pytest.fixture
def shops(add_gauge, inspect, technician, move):
    def add(number, shop, *, on=None, holder=""):
        gauge = add_gauge(number=number, location=shop)
        inspect(gauge, on=on)
        if holder:
            gauge_issue(actor=technician, gauge=gauge, holder=holder)
        return gauge

    add("DUE", "Shop 2", on="2025-09-20", holder="Setter 1")
    add("LATER", "Shop 2", on="2025-12-01", holder="Setter 1")
    add("OVERDUE", "Shop 2", on="2025-08-01")
    move(add("SUSPECT", "Shop 10", holder="Setter 2"), "block")
    held = add("HELD", "Shop 10", holder="Setter 3")
    inspect(held, go="24.99"), inspect(held)
    move(add("BACK", "Shop 10"), "block")
    move(add("IN-LAB", "Shop 11", on="2025-08-01"), "to-laboratory")
    add("SPENT", "Shop 10", holder="Setter 4")
    Gauge.objects.filter(number="SPENT").update(gaugings_left=0)


def test_each_shop_has_its_own_recall_sheet(printed, shops):
    second, tenth = (page.replace(" Plain plug 25H7 GO/NOGO", "") for page in printed(RECALL).pages)
    assert "1 OVERDUE — In store Overdue: was due on 1 Aug 2026 at once" in second
    assert "2 DUE Setter 1 Due for inspection 20 Sep 2026 Gauges to hand in: 2" in second
    assert "1 SUSPECT Setter 2 Blocked at once 2 HELD Setter 3 Awaiting a decision Worn out at once" in tenth
    assert "3 SPENT Setter 4 All its gaugings are used at once Gauges to hand in: 3" in tenth
    assert "Handed in: date, signature" in tenth


@pytest.mark.parametrize(
    ("day", "wanted"),
    [("2020-01-01", {"OVERDUE"}), ("2026-09-19", {"OVERDUE"}), ("2026-12-01", {"OVERDUE", "DUE", "LATER"})],
)
def test_the_chosen_day_never_drops_an_overdue_gauge(printed, shops, day, wanted):
    words = printed(RECALL, location="Shop 2", due_by=day).text.split()
    assert {"OVERDUE", "DUE", "LATER"}.intersection(words) == wanted


def test_chosen_gauges_that_need_not_come_back_are_named(printed, shops, monkeypatch):
    chosen = ids(*Gauge.objects.all())
    left = printed(RECALL, ids=chosen, due_by="2026-09-30").pages[-1]
    assert "Not due by 30 Sep 2026: 1 LATER Not in use, and not out with a holder: 2 BACK; IN-LAB" in left
    monkeypatch.setattr(left_out, "MOST_NAMED", 1)
    assert "BACK and 1 more" in printed(RECALL, ids=chosen).pages[-1]


@pytest.mark.parametrize("name", PRINTS)
def test_each_print_takes_a_query_set_and_has_routes(shops, scrap, api_as, name):
    assert PRINTS[name].make(all_gauges()).content.startswith(b"%PDF")
    assert api_as("viewer").get(f"/api/v1/documents/{name}/").content.startswith(b"%PDF")


@pytest.mark.parametrize("prefix", ["", "/api/v1"])
@pytest.mark.parametrize(
    ("path", "cause"),
    [
        (PROTOCOLS, "no protocol: P-1"),
        (f"{PROTOCOLS}?ids=1;2", "commas"),
        (f"{PASSPORTS}?location=Nowhere", "No gauge matches"),
        (RECORDS, "No record matches"),
        (f"{RECORDS}?since=soon", "From"),
        (ACT, "No written-off gauge matches"),
        (f"{ACT}?number=P-1", "is written off: P-1"),
        (f"{ACT}?written_off_from=2026-02-01&written_off_until=2026-01-01", "ends before it starts"),
        (RECALL, "None of these gauges has to come back"),
        (f"{RECALL}?due_by=soon", "Include those due by"),
    ],
)
def test_a_request_with_nothing_to_print_names_its_cause(client_as, plug, prefix, path, cause):
    answer = client_as("viewer").get(prefix + path)
    assert answer.status_code == 400
    assert cause in answer.text


@pytest.mark.parametrize(
    ("path", "module", "limit", "cause"),
    [
        (PROTOCOLS, binders, "MOST_DOCUMENTS", "8 gauges match"),
        (PASSPORTS, binders, "MOST_DOCUMENTS", "8 gauges match"),
        (RECORDS, binders, "MOST_DOCUMENTS", "10 records match"),
        (RECALL, recall, "MOST_RECALLED", "5 gauges match"),
        (f"{ACT}?draft=true", write_off, "MOST_IN_AN_ACT", "8 gauges match"),
        (PASSPORTS, blocks, "_MOST_CELLS_IN_A_FILE", "too long for one file"),
    ],
)
def test_too_many_are_refused_and_never_cut_short(client_as, shops, monkeypatch, path, module, limit, cause):
    monkeypatch.setattr(module, limit, 1)
    assert cause in client_as("viewer").get(path).text


def test_the_options_page_carries_every_ticked_row(client_as, add_gauge):
    first, second, _third = (add_gauge() for _ in range(3))
    for path in ("/documents/options/", "/documents/labels/options/"):
        page = client_as("viewer").get(path, {"ids": [first.pk, second.pk]}).text
        assert "Gauges chosen: 2" in page
        assert all(f'name="ids" value="{gauge.pk}"' in page for gauge in (first, second))
