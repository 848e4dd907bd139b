import pytest
from django.utils import translation

from gaugetrack.registry.filters import GaugeFilter, all_gauges
from gaugetrack.registry.models import Gauge
from standards.catalogue import FAMILIES


def found(words):
    return " ".join(gauge.number for gauge in GaugeFilter({"search": words}, all_gauges()).qs)


@pytest.fixture
def _plant(add_gauge, today):
    for number, marking in {
        "hole": "25H7",
        "shaft": "25h7",
        "large": "125H7",
        "go": "M12x1.5-6H ПР",
        "go-late": "M12x1.5-6H ПР",
        "go-out": "M12x1.5-6H ПР",
        "left": "M12x1.5-6H-LH ПР",
        "nogo": "Пробка M12x1.5-6H НЕ",
        "both": "M12x1.5-6H",
        "ring": "M12x1.5-6g ПР",
        "M10-6g": "40H7",
        "ПР": "40H7 НЕ",
    }.items():
        add_gauge(marking, number=number)
    add_gauge("Пробка конусная 25А3 ПР", number="taper", without_limits=True, note="old fit", part="Вал 7")
    Gauge.objects.filter(number__in=["go", "nogo", "ring"]).update(status="in-store", due_date=today)
    Gauge.objects.filter(number="go-late").update(status="in-store", due_date="2026-09-01")
    Gauge.objects.filter(number="go-out").update(status="issued", due_date=today)
    Gauge.objects.filter(number="left").update(status="blocked", verdict="worn-out")


SEARCHES = {
    "Ø25 H7": "hole",
    "ф25Н7": "hole",
    "25H7": "hole",
    "25h7": "hole shaft",
    "скоба 25h7": "shaft",
    "М12х1,5-6Н": "both go go-late go-out nogo",
    "М12х1,5-6Н ПР": "both go go-late go-out",
    "м12х1,5-6н пр": "both go go-late go-out",
    "НЕ M12×1.5-6H": "both nogo",
    "Кольцо резьбовое M12x1,5-6g ПР": "ring",
    "a fit M12x1.5-6H GO plug in store": "go",
    "годная пробка М12х1,5-6Н ПР на складе": "go",
    "годный калибр М12х1,5-6Н ПР": "go go-out",
    "кольцо в кладовой": "ring",
    "overdue plug": "go-late",
    "просроченные": "go-late",
    "не годен": "left",
    "негодные пробки": "left",
    "thread NO GO": "both nogo",
    "M10-6g": "M10-6g",
    "ПР": "both go go-late go-out hole large left M10-6g ring shaft taper ПР",
    "пробка Ø25 A3": "taper",
    "без пределов": "taper",
    '"old fit"': "taper",
    "вал 7 конусная": "taper",
}


@pytest.mark.usefixtures("_plant")
def test_search_understands_markings_and_the_words_of_the_trade():
    assert {words: found(words) for words in SEARCHES} == SEARCHES


def test_a_marking_is_found_where_a_number_or_a_note_holds_it(add_gauge):
    add_gauge("40f7", number="K-25H7-003")
    add_gauge("40f7", number="N", note="Goes with 25H7")
    assert found("25H7") == "K-25H7-003 N"


def test_a_thread_is_found_with_or_without_its_coarse_pitch(add_gauge):
    add_gauge("M10-6H")
    assert found("М10х1,5-6Н") == "G-1"


@pytest.mark.parametrize("language", ["en", "ru"])
def test_a_gauge_is_found_by_the_title_that_the_list_shows(add_gauge, language):
    examples = [example for family in FAMILIES for example in family.examples]
    gauges = [add_gauge(example) for example in examples if "key=" not in example]
    with translation.override(language):
        assert [gauge.title for gauge in gauges if gauge.number not in found(gauge.title).split()] == []
