import io

import pytest
from pypdf import PdfReader

from gaugetrack.registry.models import Gauge
from gaugetrack.registry.no_limits import absent_limits
from inspection.documents import labels
from inspection.documents.label_text import marking_pieces
from inspection.documents.stock import STOCKS
from inspection.lifecycle.services import gauge_move

LABELS = "/documents/labels/"


def label(gauge):
    return f"/gauges/{gauge.pk}/label/"


@pytest.mark.parametrize(("size", "page"), [("30x20", (30, 20)), ("58x40", (58, 40)), ("a4-65", (210, 297))])
def test_a_label_has_its_size_and_its_due_date(printed, inspect, plug, size, page):
    inspect(plug)
    paper = printed(label(plug), size=size, lang="ru")
    assert (paper.size_mm, paper.pages) == (page, ["P-1 Пробка гладкая 25H7 ПР-НЕ Годен до 02.09.2027"])


@pytest.mark.parametrize("state", ["new", "failed", "overdue", "blocked"])
def test_a_gauge_that_may_not_be_used_says_so(printed, inspect, plug, manager, state):
    if state != "new":
        inspect(
            plug,
            go="24.99" if state == "failed" else "25.003",
            on="2025-01-01" if state == "overdue" else None,
        )
    if state == "blocked":
        gauge_move(actor=manager, gauge=plug, action="block", reason="Dropped")
    assert printed(label(plug)).text == "P-1 Plain plug 25H7 GO/NOGO NOT FOR USE"


def test_a_fit_spare_whose_interval_has_not_started_is_not_called_unfit(printed, inspect, plug):
    Gauge.objects.update(policy="first-issue")
    inspect(plug)
    assert printed(label(plug)).text == "P-1 Plain plug 25H7 GO/NOGO Due date set on issue"


@pytest.mark.parametrize(
    ("state", "words"),
    [
        ("new", "НЕ ПРИМЕНЯТЬ"),
        ("overdue", "НЕ ПРИМЕНЯТЬ"),
        ("failed", "Изъят из обращения"),
        ("write-off", "Изъят из обращения"),
    ],
)
def test_only_a_withdrawn_gauge_is_called_so(printed, inspect, plug, manager, state, words):
    if state == "write-off":
        gauge_move(actor=manager, gauge=plug, action=state, reason="Bent")
    elif state != "new":
        inspect(plug, go="24.99" if state == "failed" else "25.003", on="2025-01-01")
    assert printed(label(plug), lang="ru").text == f"P-1 Пробка гладкая 25H7 ПР-НЕ {words}"


@pytest.mark.parametrize("size", STOCKS)
def test_a_marking_stays_whole_on_one_row(printed, add_gauge, size):
    add_gauge("M20x1.5-7g6g-LH")
    add_gauge("keyway-plug 25H7 8D10 key=taper l1=40")
    add_gauge("hole 195 +0.060 0")
    pages = PdfReader(io.BytesIO(printed(LABELS, size=size, lang="ru").content)).pages
    text = "\n".join(page.extract_text() for page in pages)
    for marking in ("M20x1,5-7g6g-LH ПР-НЕ", "25H7 8D10 (шпонка клиновая; l1 40 мм)", "195 +0,060 0 ПР-НЕ"):
        assert marking in text


@pytest.mark.parametrize(
    ("name", "pieces"),
    [
        ("Шаблон радиусный R5", ("Шаблон", "радиусный", "R5")),
        ("Пробка 25 А3 ОСТ", ("Пробка", "25 А3 ОСТ")),
        ("Пробка M20x1,5-6H коническая", ("Пробка", "M20x1,5-6H коническая")),
        ("25H7 шлицевая", ("25H7 шлицевая",)),
    ],
)
def test_a_typed_name_breaks_only_where_its_start_is_no_marking(name, pieces):
    assert marking_pieces(absent_limits(name)) == pieces


def test_a_long_name_is_not_cut_down_to_a_valid_marking(printed, add_gauge):
    name = "Калибр-пробка резьбовая проходная ГОСТ 24997-2004 M20x1,5-6H коническая"
    assert " ".join(marking_pieces(absent_limits(name))).endswith("24997-2004…")
    assert "M20" not in printed(label(add_gauge(name, without_limits=True)), size="30x20").text


def test_the_longest_number_is_printed_whole(printed, add_gauge):
    number = "Щ#*$<b>" + "0123456789" * 4 + "ЖЖЖ"
    (page,) = printed(label(add_gauge(number=number)), size="30x20").pages
    assert number in page.replace(" ", "")


def test_a_partly_used_sheet_starts_at_the_given_place(printed, add_gauge):
    for shop in "AAAB":
        add_gauge(location=shop)
    pages = printed(LABELS, size="a4-21", start=20, location="A").pages
    assert [[word for word in page.split() if "G-" in word] for page in pages] == [["G-1", "G-2"], ["G-3"]]


def test_labels_made_in_parts_keep_their_order_and_paper(printed, add_gauge, monkeypatch):
    for _ in range(3):
        add_gauge()
    monkeypatch.setattr(labels, "_LABELS_IN_A_PART", 2)
    paper = printed(LABELS, size="58x30")
    assert (paper.size_mm, [page.split()[0] for page in paper.pages]) == ((58, 30), ["G-1", "G-2", "G-3"])


def test_labels_are_centred_on_the_sheet():
    # (210 − 3 × 63.5 − 2 × 2.5) / 2 and (297 − 7 × 38.1) / 2, then one column and one row on.
    assert STOCKS["a4-21"].corner(0) == pytest.approx((7.25, 15.15))
    assert STOCKS["a4-21"].corner(4) == pytest.approx((73.25, 53.25))


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ({"start": 66}, "from 1 to 65"),
        ({"size": "huge"}, "Label paper"),
        ({"status": "nonsense"}, "Status"),
        ({"location": "Nowhere"}, "No gauge matches"),
        ({"lang": "xx"}, "Language"),
        ({}, "2 gauges match"),
    ],
)
def test_a_bad_request_names_its_cause(client_as, add_gauge, monkeypatch, query, cause):
    monkeypatch.setattr(labels, "MOST_LABELS", 1)
    add_gauge(), add_gauge()
    answer = client_as("viewer").get(LABELS, query)
    assert answer.status_code == 400
    assert cause in answer.text


def test_the_bench_label_uses_the_paper_last_chosen(printed, plug):
    assert printed(label(plug)).size_mm == (43, 25)
    printed(LABELS, size="58x30")
    assert printed(label(plug)).size_mm == (58, 30)


def test_the_options_page_carries_the_registers_filters(client_as, add_gauge):
    add_gauge(location="A"), add_gauge(location="B")
    page = client_as("viewer").get(f"{LABELS}options/", {"location": "A"}).text
    assert "Gauges chosen: 1" in page
    assert 'name="location" value="A"' in page
