"""Ordinary protocols fit one page, and a long one keeps its verdict with its results. Invented data."""

import re
from datetime import date
from decimal import Decimal as D

import pytest

from devices.web.equipment import equipment_add
from devices.web.services import instrument_add
from gaugetrack.laboratory.services import laboratory_update
from gaugetrack.registry.drawing import DrawingSize
from inspection.approvals.services import protocols_approve, requirement_set
from inspection.documents import parts
from inspection.judging.checks import Check
from inspection.judging.readings import Reading
from inspection.methods.method import Conditions, Method, MethodKind

pytestmark = pytest.mark.sqlite_only

PLACES = [(section, direction) for section in "12" for direction in "AB"]
# Over wires of 0.866 mm: 3w − 0.866 P.
ABOVE_THE_PITCH_DIAMETER = {"M10-6H": D("1.3"), "3/8-16 UNC-2B": D("1.223")}
CERTIFIED = {
    "certificate": "С-ВЯ/12-03-2026/1234567",
    "valid_until": date(2027, 3, 1),
    "uncertainty_um": D("0.3"),
}


def protocol(record):
    return f"/inspections/{record.pk}/protocol/"


def middle(gauge, code, name):
    feature = gauge.limits.element(code).feature(name)
    return (feature.new_min + feature.new_max) / 2


@pytest.fixture
def ordinary(add_gauge, enter, manager, user_with_role):
    laboratory_update(
        actor=manager,
        name="АО «Образцовый машиностроительный завод», центральная измерительная лаборатория",
        address="000000, г. Примерск, ул. Заводская, д. 1, корпус 12; тел. +7 (000) 000-00-00",
        accreditation="Свидетельство о регистрации в системе калибровки № 000000 от 01.02.2024",
        method="МИ 1927-88 «Калибры гладкие для цилиндрических валов и отверстий. Методика контроля»",
    )
    instrument = instrument_add(
        actor=user_with_role("admin"),
        name="Оптиметр горизонтальный ИКГ-3 № 7712",
        protocol="mitutoyo_mux10",
        is_simulated=True,
        **CERTIFIED,
    )
    wires = equipment_add(
        actor=manager, kind="wires", name="Проволочки 0,866", diameters_mm=[D("0.866")], **CERTIFIED
    )
    over_wires = Method(MethodKind.THREE_WIRES, probes_mm=(D("0.866"),), probe_set_id=wires.pk, force_n=D(2))

    def around(code, name, value, places=PLACES, **more):
        return [
            Reading(code, name, value + step * D("0.0003"), *place, instrument_id=instrument.pk, **more)
            for step, place in enumerate(places)
        ]

    def record(marking):
        gauge = add_gauge(marking, location="Цех № 12", maker="Инструментальный цех")
        readings, checks = [], []
        if marking in ABOVE_THE_PITCH_DIAMETER:
            for code in gauge.limits.usual_codes:
                span = round(middle(gauge, code, "pitch_diameter") + ABOVE_THE_PITCH_DIAMETER[marking], 4)
                readings += around(code, "pitch_diameter", span, method=over_wires)
                readings += around(code, "major", middle(gauge, code, "major"), PLACES[:1])
        elif marking == "M10-6g":
            entering = {
                "1": {"2": True, "3": False, "6": False},
                "11": {"12": True, "13": False, "16": False},
            }
            checks = [
                Check(ring, plug, enters) for ring in entering for plug, enters in entering[ring].items()
            ]
        else:
            for element in gauge.limits.elements:
                for feature in (each for each in element.features if each.new_min):
                    value = middle(gauge, element.code, feature.name)
                    readings += around(element.code, feature.name, value)
        return enter(gauge, *readings, checks=checks, conditions=Conditions(D("20.4"), D(55)))

    return record


@pytest.mark.parametrize(("lang", "verdict"), [("en", "is fit for use"), ("ru", "Калибр пригоден")])
@pytest.mark.parametrize(
    "marking", ["25H7", "25h7", "M10-6H", "M10-6g", "3/8-16 UNC-2B", "keyway-plug 25H7 8JS9"]
)
def test_an_ordinary_protocol_is_one_page(printed, ordinary, manager, marking, lang, verdict):
    requirement_set(actor=manager, required=True)
    record = ordinary(marking)
    protocols_approve(actor=manager, record_ids=[record.pk])
    (page,) = printed(protocol(record), lang=lang).pages
    assert verdict in page
    assert "_" not in page
    assert "keyway-plug" not in page


def test_a_russian_protocol_speaks_the_trades_words(printed, ordinary):
    text = printed(protocol(ordinary("M10-6H")), lang="ru").text
    for words in ("Пробка резьбовая M10-6H ПР-НЕ", "Свидетельство о поверке", "Не проверялось. ПР (21): "):
        assert words in text
    assert re.findall(r"\d\.\d", re.sub(r"\d\d\.\d\d\.\d{4}", "", text)) == []


@pytest.mark.parametrize("marking", ["keyway-plug 25H7 8D10 l1=40 key=taper", "depth 50h11 scheme=1"])
def test_no_document_spells_a_name_for_a_program(printed, add_gauge, enter, marking):
    gauge = add_gauge(marking)
    record = enter(gauge, damage="Скол")
    for url in (protocol(record), f"/inspections/{record.pk}/notice/", f"/gauges/{gauge.pk}/passport/"):
        assert re.findall("keyway|depth|scheme|_k", printed(url, lang="ru").text) == []


@pytest.mark.parametrize("count", [*range(24, 48, 4), 94])
def test_the_verdict_and_signatures_come_with_the_last_readings(printed, plug, enter, count):
    readings = [Reading("NOGO", "size", D("25.021"), f"N{place}") for place in range(count)]
    record = enter(plug, Reading("GO", "size", D("25.003")), *readings)
    last = printed(protocol(record)).pages[-1]
    for words in ("NOGO plug", f"N{count - 2} ", f"N{count - 1} ", "is fit for use", "Inspected by"):
        assert words in last


def test_a_protocol_made_in_parts_has_the_same_pages(printed, plug, enter, monkeypatch):
    sizes = {"GO": D("25.003"), "NOGO": D("25.021")}
    record = enter(
        plug, *(Reading(code, "size", sizes[code], str(place)) for code in sizes for place in range(55))
    )
    whole = printed(protocol(record)).pages
    monkeypatch.setattr(parts, "_CELLS_IN_A_PART", 500)
    monkeypatch.delattr(parts, "typeset")
    assert printed(protocol(record)).pages == whole


def test_signatures_keep_the_end_of_a_verdict_that_is_longer_than_a_page(printed, add_gauge, enter):
    sizes = [DrawingSize("GO", D(10), D("10.01"), f"step {step}") for step in range(40)]
    gauge = add_gauge("8133-0931", drawing_sizes=sizes)
    record = enter(gauge, *(Reading("GO", size.feature, D("9.99")) for size in sizes))
    paper = printed(protocol(record))
    assert paper.text.count("is below the smallest allowed") == 40
    assert "step 39: 9.9900 is below" in paper.pages[-1]
    assert "Inspected by" in paper.pages[-1]
