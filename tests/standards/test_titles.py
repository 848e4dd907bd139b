from dataclasses import replace
from decimal import Decimal

import pytest
from django.utils import translation

from gaugetrack.registry.drawing import DrawingSize, limits_from_drawing
from standards.catalogue import derive_limits
from standards.limits import Limits
from standards.storage import limits_from_stored, limits_to_stored
from standards.titles import designation_shown, gauge_title, short_title


def frozen(marking, codes=""):
    limits = derive_limits(marking)
    elements = tuple(each for each in limits.elements if each.code in (codes.split() or limits.usual_codes))
    return limits_from_stored(limits_to_stored(replace(limits, elements=elements)))


@pytest.mark.parametrize(
    ("marking", "codes", "english", "russian"),
    [
        ("M10-6g", "1", "Thread ring M10-6g GO", "Кольцо резьбовое M10-6g ПР"),
        ("M12x1.5-6H", "", "Thread plug M12x1.5-6H GO/NOGO", "Пробка резьбовая M12x1,5-6H ПР-НЕ"),
        ("M10-6H", "24", "Plain plug M10-6H NOGO", "Пробка гладкая M10-6H НЕ"),
        ("M10-6g", "3", "Thread check plug M10-6g КПР-НЕ", "Пробка резьбовая контрольная M10-6g КПР-НЕ"),
        (
            "M10-6g",
            "8",
            "Thread setting plug M10-6g У-ПР (8)",
            "Пробка резьбовая установочная M10-6g У-ПР (8)",
        ),
        (
            "Tr40x7-7e",
            "1 6",
            "Set of thread gauges Tr40x7-7e GO (1), К-И (6)",
            "Комплект резьбовых калибров Tr40x7-7e ПР (1), К-И (6)",
        ),
        (
            "M10-6g es=-32.5 gauge_length=12",
            "11",
            "Thread ring M10-6g (es -32.5 µm; thread length 12 mm) NOGO",
            "Кольцо резьбовое M10-6g (es -32,5 мкм; длина резьбы 12 мм) НЕ",
        ),
        ("25H7", "", "Plain plug 25H7 GO/NOGO", "Пробка гладкая 25H7 ПР-НЕ"),
        ("6.48h11", "GO", "Snap or ring 6.48h11 GO", "Скоба (кольцо) 6,48h11 ПР"),
        ("40f7", "K-WEAR", "Check gauge 40f7 K-WEAR", "Калибр контрольный 40f7 К-И"),
        ("hole 195 +0.06", "GO", "Plain plug 195 +0.060 0 GO", "Пробка гладкая 195 +0,060 0 ПР"),
        ("keyway-prism 25 8N9", "", "Keyway prism gauge 25 8N9", "Призма шпоночная 25 8N9"),
        (
            "keyway-plug 25H7 8D10 key=taper l1=40",
            "",
            "Keyway plug gauge 25H7 8D10 (taper key; l1 40 mm)",
            "Пробка шпоночная 25H7 8D10 (шпонка клиновая; l1 40 мм)",
        ),
        (
            "depth 50h11 scheme=1",
            "MAX",
            "Depth gauge 50h11 scheme 1 MAX",
            "Калибр-глубиномер 50h11 схема 1 Б",
        ),
        (
            "depth 100 ±0.2 scheme=3",
            "",
            "Depth gauge 100 ±0.2 scheme 3",
            "Калибр-глубиномер 100 ±0,2 схема 3",
        ),
    ],
)
def test_a_title_names_the_thing(marking, codes, english, russian):
    limits = frozen(marking, codes)
    assert gauge_title(limits) == english
    with translation.override("ru"):
        assert gauge_title(limits) == russian


@pytest.mark.parametrize(
    ("marking", "short", "shown"),
    [
        ("M12x1.5-6H НЕ", "M12x1,5-6H НЕ", "M12x1,5-6H"),
        ("hole 195 +0.06", "195 +0,060 0 ПР-НЕ", "отверстие 195 +0,060 0"),
        ("keyway-plug 25H7 8JS9", "25H7 8JS9", "пробка шпоночная 25H7 8JS9"),
        ("depth 50h11 scheme=1", "50h11 схема 1", "глубиномер 50h11 схема 1"),
    ],
)
def test_the_shorter_forms(marking, short, shown):
    with translation.override("ru"):
        assert (short_title(frozen(marking)), designation_shown(frozen(marking))) == (short, shown)


@pytest.mark.parametrize(
    ("drawing", "element", "title"),
    [
        ("8150-4021.01", "GO", "Special gauge 8150-4021.01 GO"),
        ("Шаблон 12.5", "A", "Шаблон 12.5"),
        ("Скоба 17 ПР", "ПР", "Скоба 17 ПР"),
    ],
)
def test_a_special_gauge_keeps_its_drawings_name(drawing, element, title):
    limits = limits_from_drawing(drawing, [DrawingSize(element, Decimal(1), Decimal(2))])
    assert (gauge_title(limits), designation_shown(limits)) == (title, drawing)


@pytest.mark.parametrize("family", ["", "plain", "of a later release"])
def test_limits_without_elements_are_called_by_their_designation(family):
    limits = Limits("Конус 1.5", family, "", ())
    assert {gauge_title(limits), short_title(limits), designation_shown(limits)} == {"Конус 1.5"}
