from decimal import Decimal

import pytest

from devices.web import inbox
from devices.web.local import LocalInstruments
from devices.web.models import InboxReading, Instrument
from devices.web.selectors import instruments_read_by
from gaugetrack.audit.models import AuditEntry
from tests.support import wait_until

FORM = {"name": "Bench 1", "protocol": "mitutoyo_mux10", "port": "COM3", "unit": "mm", "is_active": "on"}


@pytest.fixture
def simulated(db):
    return Instrument.objects.create(name="<b>Practice</b>", protocol="mitutoyo_mux10", is_simulated=True)


def test_an_administrator_adds_and_edits_an_instrument_and_both_are_audited(client_as):
    admin = client_as("admin")
    page = admin.post("/instruments/add/", FORM).url
    admin.post(f"{page}edit/", {**FORM, "baud_rate": "2400"})
    assert Instrument.objects.get().baud_rate == 2400
    entries = AuditEntry.objects.filter(action__startswith="instrument.").order_by("id")
    assert [entry.action for entry in entries] == ["instrument.add", "instrument.update"]
    assert (entries[1].before, entries[1].after) == ({"baud_rate": None}, {"baud_rate": 2400})


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"name": "Bench 1"}, "already an instrument or a set named"),
        ({"port": "com3"}, "already taken by"),
        ({"port": ""}, "Name the port"),
        ({"port": "loop://"}, "not a serial port"),
        ({"channel": "A"}, "no channel"),
        ({"is_simulated": "on", "unit": "inch"}, "sends millimetres"),
    ],
)
def test_bad_settings_are_refused_and_the_form_keeps_them(client_as, typed, cause):
    admin = client_as("admin")
    admin.post("/instruments/add/", FORM)
    sent = {**FORM, "name": "Bench 2", "port": "COM4", **typed}
    page = admin.post("/instruments/add/", sent).text
    assert cause in page
    assert f'value="{sent["name"]}"' in page
    assert Instrument.objects.count() == 1


@pytest.mark.parametrize(
    ("role", "path"),
    [("manager", "add/"), ("manager", "{pk}/edit/"), ("viewer", "{pk}/press/"), ("viewer", "{pk}/request/")],
)
def test_a_role_without_the_right_is_turned_away(client_as, simulated, role, path):
    assert client_as(role).post(f"/instruments/{path.format(pk=simulated.pk)}", FORM).status_code == 403


def test_a_viewer_sees_the_state_and_readings_but_no_button(client_as, simulated):
    InboxReading.objects.create(instrument=simulated, value_mm=Decimal("24.997"))
    InboxReading.objects.create(instrument=simulated, error="no_data")
    viewer = client_as("viewer")
    page = viewer.get(simulated.get_absolute_url()).text
    assert all(text in page for text in ("Not connected", ">24.9970<", "Switch it on"))
    assert "Press the button" not in page
    assert "&lt;b&gt;Practice" in viewer.get("/instruments/").text


@pytest.mark.django_db(transaction=True)
def test_the_button_on_the_page_sends_a_reading_through_the_port(client_as, simulated):
    technician, page = client_as("technician"), simulated.get_absolute_url()
    with LocalInstruments():
        assert "too many digits" in technician.post(f"{page}press/", {"value_mm": "125,00125"}).text
        technician.post(f"{page}press/", {"value_mm": "24,9969"})
        wait_until(lambda: inbox.latest_reading_id(simulated.pk))
    assert ">24.9969<" in technician.get(f"{page}live/").text


def test_instruments_share_a_port_only_on_different_channels_with_the_same_settings(client_as):
    admin = client_as("admin")
    admin.post("/instruments/add/", {**FORM, "channel": "1"})
    for clash in ({"channel": "1"}, {"channel": ""}, {"channel": "2", "unit": "inch"}):
        assert "already taken" in admin.post("/instruments/add/", {**FORM, "name": "B", **clash}).text
    assert admin.post("/instruments/add/", {**FORM, "name": "B", "channel": "2"}).status_code == 302


def test_a_described_protocol_is_checked_kept_and_dropped_with_its_protocol(client_as):
    admin = client_as("admin")
    described = {**FORM, "protocol": "generic", "terminator": r"\r", "pattern": r"V(?P<value>\S+)"}
    assert "needs a group named value" in admin.post("/instruments/add/", {**described, "pattern": "V"}).text
    page = admin.post("/instruments/add/", described).url
    assert r"V(?P&lt;value&gt;\S+)" in admin.get(f"{page}edit/").text
    admin.post(f"{page}edit/", {**described, "protocol": "opto_rs", "cable": "simplex", "channel": "1"})
    assert Instrument.objects.values_list("description", "cable", "channel").get() == ({}, "simplex", "")


def test_an_instrument_without_a_cable_has_a_certificate_and_is_never_read(client_as):
    admin = client_as("admin")
    certificate = {"certificate": "C-77", "valid_until": "2020-01-31", "uncertainty_um": "0,4"}
    page = admin.get(admin.post("/instruments/add/", {**FORM, "protocol": "", **certificate}).url).text
    instrument = Instrument.objects.get()
    assert (instrument.has_cable, instrument.port, list(instruments_read_by(None))) == (False, "", [])
    assert all(text in page for text in ("C-77", "has expired", ">0.4<", f"?equipment={instrument.pk}"))
    assert "Request a reading" not in page
