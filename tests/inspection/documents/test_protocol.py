from datetime import date
from decimal import Decimal as D

import pytest

from devices.web.equipment import equipment_add, equipment_update
from gaugetrack.laboratory.models import Letterhead
from gaugetrack.laboratory.services import laboratory_update
from gaugetrack.registry.services import gauge_update
from inspection.judging.checks import Check
from inspection.judging.readings import Reading
from inspection.lifecycle.services import gauge_issue
from inspection.methods.method import Conditions, Method, MethodKind
from inspection.records.decisions import inspection_decide


def protocol(record):
    return f"/inspections/{record.pk}/protocol/"


def notice(record):
    return f"/inspections/{record.pk}/notice/"


@pytest.fixture
def wires(manager):
    certificate = {"certificate": "C-1", "valid_until": date(2027, 3, 1), "uncertainty_um": D("0.2")}
    return equipment_add(actor=manager, kind="wires", name="W-866", diameters_mm=[D("0.866")], **certificate)


@pytest.fixture
def over_wires(add_gauge, enter, wires, manager):
    laboratory_update(
        actor=manager, name="Lab A", address="1 Mill Lane", accreditation="No. 77", method="MK-3"
    )
    gauge = add_gauge("M10-6H ПР", number="T-1", location="Shop 5", maker="Toolroom")
    method = Method(MethodKind.THREE_WIRES, probes_mm=(D("0.866"),), probe_set_id=wires.pk)
    reading = Reading("21", "pitch_diameter", D("10.3370"), method=method)
    return enter(gauge, reading, conditions=Conditions(D("20.4"), D(45)))


def test_a_protocol_shows_limits_readings_and_verdict(printed, inspect, plug):
    record = inspect(plug, go="24.999")
    paper = printed(protocol(record))
    assert paper.size_mm == (210, 297)
    assert f"Inspection protocol № {record.pk}" in paper.text
    for words in ("25.0010 25.0050 24.9970", "24.9990", "used: 50 %", "is fit for use", "End of protocol"):
        assert words in paper.text


def test_it_comes_in_russian_with_commas_and_local_dates(printed, inspect, plug):
    text = printed(protocol(inspect(plug, go="24.999")), lang="ru").text
    for words in ("Протокол контроля", "24,9990", "02.09.2026", "Страница 1 из", "ГОСТ"):
        assert words in text


def test_it_names_the_wires_the_corrections_and_the_conditions(printed, over_wires):
    text = printed(protocol(over_wires)).text
    # 3 × 0.866 − 0.866025 × 1.5 = 1.29896, and an error of the wires counts three times.
    for words in ("W-866 C-1 1 Mar 2027 0.2", "10.3370", "wires or balls −1.29896", " 0.6 ", "°C 20.4"):
        assert words in text
    for words in ("Lab A", "1 Mill Lane", "No. 77", "Procedure MK-3", "Shop 5", "Toolroom", "M10-6H ПР"):
        assert words in text


def test_corrections_that_differ_between_rows_are_given_in_each(printed, plug, enter):
    def compared(master, raw):
        return Reading("GO", "size", D(raw), method=Method(MethodKind.COMPARATIVE, master_mm=D(master)))

    record = enter(
        plug, compared("25", "0.003"), compared("25.01", "-0.007"), Reading("NOGO", "size", D("25.021"))
    )
    text = printed(protocol(record)).text
    assert "0.0030 +25.0000 including master +25.0000 25.0030" in text
    assert "−0.0070 +25.0100 including master +25.0100 25.0030" in text


def test_a_reprint_is_the_same_file_after_everything_was_edited(
    printed, over_wires, wires, manager, technician, time_machine
):
    first = printed(protocol(over_wires))
    time_machine.shift(40 * 24 * 3600)
    laboratory_update(actor=manager, name="Lab B", address="", accreditation="", method="MK-4")
    laboratory_update(actor=manager, decision_rule="guarded", assumed_uncertainty_um=D(3))
    gauge_update(actor=manager, gauge=over_wires.gauge, number="T-2", location="Shop 6", maker="Other")
    equipment_update(actor=manager, equipment=wires, name="W-new", certificate="C-2")
    technician.username = "renamed"
    technician.save()
    assert printed(protocol(over_wires)).content == first.content


def test_records_share_a_letterhead_until_its_wording_changes(manager):
    laboratory_update(actor=manager, name="Lab A")
    laboratory_update(actor=manager, name="Lab  A ", interval_months=6)
    assert Letterhead.objects.count() == 1


def test_it_claims_nothing_that_was_not_entered(printed, inspect, plug):
    text = printed(protocol(inspect(plug))).text
    assert text.startswith("Inspection protocol")
    assert "Procedure" not in text
    assert "No uncertainty was stated" in text
    assert "Temperature, °C not recorded" in text


def test_a_ring_shows_its_check_plugs(printed, add_gauge, enter):
    record = enter(add_gauge("M10-6g ПР"), checks=[Check("1", "6", turns=D("1.5"))])
    for url in (protocol(record), notice(record)):
        assert "К-И (6) enters more than a turn 1.5" in printed(url).text


def test_every_page_of_a_voided_protocol_is_numbered_and_marked(printed, plug, enter, inspect):
    old = enter(plug, *(Reading("GO", "size", D("24.990"), str(place)) for place in range(120)))
    new = inspect(plug, replaces=old, void_reason="Wrong gauge")
    pages = printed(protocol(old)).pages
    assert len(pages) > 2
    for number, page in enumerate(pages, 1):
        for words in ("VOID", "Wrong gauge", f"by protocol № {new.pk}", f"Page {number} of {len(pages)}"):
            assert words in page
        assert f"Inspection protocol № {old.pk}" in page
    assert "is not fit for use" in pages[-1]
    assert f"Replaces protocol № {old.pk}" in printed(protocol(new)).text


def test_a_held_pass_is_no_pass_until_the_manager_decides(printed, inspect, plug, manager):
    laboratory_update(actor=manager, decision_rule="guarded", assumed_uncertainty_um=D(1))
    record = inspect(plug, go="24.9975")
    text = printed(protocol(record)).text
    assert "Awaiting a decision" in text
    assert "is fit for use" not in text
    inspection_decide(actor=manager, record=record, accepted=False, reason="Too close")
    for url in (protocol(record), notice(record)):
        assert "Rejected by manager" in printed(url).text
        assert "Too close" in printed(url).text


def test_text_that_looks_like_markup_stays_text(printed, add_gauge, inspect):
    typed = '#panic("x") *a* $b$ <b> \\ @c'
    record = inspect(add_gauge(maker=typed), damage=typed)
    for url in (protocol(record), notice(record), f"/gauges/{record.gauge_id}/passport/"):
        assert typed in printed(url).text


def test_a_notice_gives_the_values_the_last_pass_and_the_holders(printed, inspect, plug, technician):
    good = inspect(plug, on="2026-03-01")
    gauge_issue(actor=technician, gauge=plug, holder="Setter 4", shop="Shop 5", job="Job 9")
    text = printed(notice(inspect(plug, go="24.996"))).text
    assert "24.9960 24.9970 25.0050" in text
    assert "25.0210" not in text
    assert f"Last passed on 1 Mar 2026, protocol № {good.pk}" in text
    assert "Setter 4 Shop 5 Job 9 2 Sep 2026" in text


def test_at_incoming_inspection_only_the_new_zone_is_allowed(printed, inspect, plug):
    assert "24.9990 25.0010 25.0050" in printed(notice(inspect(plug, go="24.999", kind="incoming"))).text


def test_a_pass_has_no_notice(client_as, inspect, plug):
    record, client = inspect(plug), client_as("viewer")
    answer = client.get(notice(record))
    assert answer.status_code == 409
    assert "is not a failure" in answer.text
    assert notice(record) not in client.get(record.get_absolute_url()).text
