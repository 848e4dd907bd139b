import pytest

from gaugetrack.registry.models import Gauge
from inspection.exchange.files.garbling import garbling_in, may_be_garbled

LOST = "number;designation;location\n?-1;25H7;??? 2"


def test_lost_letters_are_a_bad_row_until_they_are_asked_for(load):
    assert load(LOST).sentences == [
        "Row 2, column “number”, “?-1”: Letters seem to have been lost here. "
        "Save the original again as xlsx or in UTF-8."
    ]
    assert not Gauge.objects.exists()
    load(LOST, keep_garbled=True)
    assert Gauge.objects.get().location == "??? 2"
    assert load(LOST).unchanged == 1


@pytest.mark.parametrize("words", ["Цех 2", "Иванов И.И.", "Пробка гладкая", "склад"])
@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("ascii", "ascii"),
        ("cp1251", "utf-8"),
        ("utf-8", "cp1251"),
        ("utf-8", "cp1252"),
        ("utf-8", "cp866"),
        ("cp1251", "cp1252"),
        ("cp1251", "cp866"),
        ("cp866", "cp1251"),
    ],
)
def test_text_that_went_through_a_wrong_encoding_is_noticed(words, written, read):
    text = words.encode(written, "replace").decode(read, "replace")
    assert may_be_garbled(text)
    assert garbling_in(text)


@pytest.mark.parametrize(
    "text",
    [
        *("где он???", "worn??", "really?!??", "Кольцо «ПР»", "Р–1", "С№5", "ТРЁХЗАХОДНАЯ", "Ø25×Ø30", "?"),
        *("Müller Größe", "Калибр®", "Рівне", "http://plant/card?id=5", "25 °С…", "Société Générale"),
    ],
)
def test_ordinary_text_is_not_suspected(text):
    assert garbling_in(text) is None


def test_a_column_that_is_left_out_may_have_lost_a_verdict(load):
    content = "number;designation;last inspected;?????????\n1;25H7;01.08.2026;?? ?????"
    assert [problem.heading for problem in load(content).problems] == ["?????????"]
    assert load(content, mapping={"D": ""}).new == 1


def test_a_note_of_question_marks_is_taken_with_a_word(load):
    checked = load("number;designation;note\n1;25H7;???")
    assert (checked.new, len(checked.notices)) == (1, 1)


def test_readings_are_looked_at_too(load, plug):
    content = "number;date;element;value_mm;damage\nP-1;01.08.2026;GO;24.99;????"
    assert "Letters seem to have been lost" in load(content, "readings").sentences[0]


@pytest.mark.parametrize("cell", ["n/a", "нет", "—"])
def test_an_interval_that_says_nothing_is_pointed_out(load, cell):
    checked = load(f"number;designation;interval\n1;25H7;{cell}\n2;25H7;")
    assert checked.noted == [
        f"Row 2, column “interval”, “{cell}”: This is no interval, so the gauge gets the usual one."
    ]
