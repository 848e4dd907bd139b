import hashlib
import io
from datetime import date
from decimal import Decimal as D

import pytest
from django.core.files.base import ContentFile
from pypdf import PdfReader

from devices.web.equipment import equipment_add, equipment_update
from devices.web.models import Instrument
from gaugetrack.laboratory.services import laboratory_update
from gaugetrack.registry.services import gauge_update
from inspection.attachments.services import attachment_add, attachment_remove
from inspection.judging.checks import Check
from inspection.judging.readings import Reading
from inspection.methods.method import Method, MethodKind
from inspection.outside.services import certificate_enter
from inspection.records.services import inspection_void
from inspection.study_pages.services import study_import, study_void


@pytest.fixture
def dossier(api_as):
    def read(record, role="manager"):
        response = api_as(role).get(f"/api/v1/inspections/{record.pk}/dossier/")
        return [
            " ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(response.content)).pages
        ]

    return read


@pytest.fixture
def wires(manager, today):
    certificate = {"certificate": "CERT-1", "valid_until": date(2027, 3, 1), "uncertainty_um": D("0.2")}
    return equipment_add(actor=manager, kind="wires", name="W-866", diameters_mm=[D("0.866")], **certificate)


def over(wires):
    method = Method(MethodKind.THREE_WIRES, probes_mm=(D("0.866"),), probe_set_id=wires.pk)
    return Reading("21", "pitch_diameter", D("10.3370"), method=method)


def test_later_changes_do_not_reach_it(dossier, add_gauge, enter, wires, manager):
    def attach(name):
        return attachment_add(actor=manager, subject=wires, file=ContentFile(name.encode(), name))

    attachment_remove(actor=manager, attachment=attach("mistake.pdf"))
    scan, gauge = attach("first.pdf"), add_gauge("M10-6H ПР", number="T-1")
    record = enter(gauge, over(wires))
    equipment_update(
        actor=manager, equipment=wires, name="RENAMED", certificate="CERT-2", diameters_mm=[D(1)]
    )
    attachment_remove(actor=manager, attachment=scan)
    attach("second.pdf")
    gauge_update(actor=manager, gauge=gauge, location="ELSEWHERE")

    pages = dossier(record)
    text = " ".join(pages)
    assert [word for word in ("RENAMED", "CERT-2", "second.pdf", "ELSEWHERE") if word in text] == []
    chain, _, trail = text.partition("Audit entries")
    for words in ("CERT-1", "diameters, mm 0.8660", "removed since", "Derivation of the limits"):
        assert words in chain
    assert hashlib.sha256(b"first.pdf").hexdigest() in chain.replace(" ", "")
    assert "mistake.pdf" not in chain
    assert "Inspection recorded" in trail
    assert "Readings that name no instrument: 1 of 1." in pages[0]
    assert "W-866" not in pages[0]


def test_a_back_dated_record_names_the_certificate_of_its_day(
    dossier, add_gauge, enter, wires, manager, time_machine, today
):
    time_machine.shift(5 * 24 * 3600)
    equipment_update(actor=manager, equipment=wires, certificate="CERT-2")
    first = dossier(enter(add_gauge("M10-6H ПР"), over(wires), date=today))[0]
    assert "Until then its certificate was CERT-1." in first
    assert "W-866: not on file then: scan of the certificate." in first


def test_the_budget_is_printed_and_what_it_lacks_is_a_gap(dossier, add_gauge, enter, wires, manager):
    laboratory_update(actor=manager, keeps_budgets=True)
    equipment_update(actor=manager, equipment=wires, uncertainty_um_per_m=D("2.5"))
    first, *rest = dossier(enter(add_gauge("M10-6H ПР"), over(wires)))
    assert "The budget is incomplete" in first
    assert "has no uncertainty budget" not in first
    for words in ("Combined u =", "per metre, µm 2.5"):
        assert words in " ".join(rest)


def test_a_study_that_cannot_vouch_for_the_budget_is_a_gap(dossier, plug, enter, manager, today):
    laboratory_update(actor=manager, keeps_budgets=True)
    machine = Instrument.objects.create(name="Machine")
    terms = {"kind": "type1", "equipment": machine, "reference_mm": D(25), "tolerance_mm": D("0.004")}
    table = {"content": b"value\n25.001\n25.002", "file_name": "a.csv", "finished_on": date(2026, 1, 5)}
    study = study_import(actor=manager, repeat_months=6, **table, **terms)
    record = enter(plug, Reading("GO", "size", D("24.990"), instrument_id=machine.pk))
    study_void(actor=manager, study=study, reason="Wrong master")
    first = dossier(record)[0]
    for gap in ("which has since been voided", "whose conclusion is “unacceptable”", "which was overdue"):
        assert f"study № {study.pk}, {gap}" in first


def test_only_a_manager_gets_the_audit_entries(dossier, inspect, plug):
    pages = dossier(inspect(plug), "technician")
    assert "The audit entries are left out" in pages[0]
    assert "This record has no uncertainty budget." in pages[0]
    assert "Inspection recorded" not in " ".join(pages)


def test_a_check_plug_comes_with_the_pass_that_it_had_then(dossier, add_gauge, enter, manager):
    check_plug = add_gauge("M10-6g", number="K-1", elements=["6"])
    main = [each for each in check_plug.limits.element("6").features if each.main]
    readings = [Reading("6", each.name, each.new_max) for each in main]
    enter(check_plug, *readings, date=date(2026, 8, 1))
    then = enter(check_plug, *readings, date=date(2026, 8, 20))
    record = enter(
        add_gauge("M10-6g ПР"), checks=[Check("1", "6", False, gauge="K-1"), Check("1", "2", True)]
    )
    enter(check_plug, *readings)
    enter(check_plug, *readings, date=date(2026, 8, 25))
    inspection_void(actor=manager, record=then, reason="Wrong wires")

    pages = dossier(record)
    assert f"K-1: its pass № {then.pk} has since been voided." in pages[0]
    assert f"K-1: its pass № {then.pk} has gaps of its own" in pages[0]
    assert "(2): the record does not say which plug was used." in pages[0]
    assert f"Inspection protocol № {then.pk} " in pages[-1]


def test_a_void_certificate_of_a_gauge_without_limits_has_one(dossier, add_gauge, manager, today):
    gauge = add_gauge("8133-0931", without_limits=True)
    record = certificate_enter(
        actor=manager, gauge=gauge, laboratory="Centre", number="77", day=today, verdict="usable"
    )
    inspection_void(actor=manager, record=record, reason="Another gauge's")
    pages = dossier(record)
    for gap in ("The record is void.", "The gauge had no limits.", "No scan of the outside"):
        assert gap in pages[0]
    assert all("VOID" in page for page in pages)
