import re
import time
from datetime import date, timedelta
from decimal import Decimal
from uuid import uuid4

import pytest
from django.utils import timezone
from rest_framework.test import APIClient

from devices.web import inbox
from devices.web.equipment import equipment_add
from devices.web.models import InboxReading, Instrument, SpoolMark, Station
from devices.web.services import instrument_add, instrument_request_reading, instrument_update
from devices.web.stations import station_add
from gaugetrack.accounts.actors import COMMAND_LINE as ACTOR
from gaugetrack.accounts.services import token_issue
from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Refusal

pytestmark = pytest.mark.django_db
ORDERS, REPORT = "/api/v1/station/orders/", "/api/v1/station/report/"


def api_with(header):
    return APIClient(headers={"Authorization": header})


class Bench:
    def __init__(self, name):
        self.station, self.secret = station_add(actor=ACTOR, name=name)
        self.api, self.run = api_with(f"Station {self.secret}"), str(uuid4())
        self.pk = instrument_add(
            actor=ACTOR, name=name, protocol="mitutoyo_mux10", port="COM3", station_id=self.station.pk
        ).pk

    @property
    def instrument(self):
        return Instrument.objects.get(pk=self.pk)

    def reading(self, number, **changes):
        item = {"value_mm": str(number), "error": None, "channel": "1", "mode": "", "frame": "\x00\xff\r"}
        return {
            "run": self.run,
            "sequence": number,
            "instrument": self.pk,
            "taken_at": 1e9,
            **item,
            **changes,
        }

    def report(self, *readings, connected=True, problem=None, ports=()):
        states = [{"instrument": self.pk, "connected": connected, "problem": problem}]
        answer = self.api.post(REPORT, {"readings": readings, "states": states, "ports": ports})
        assert answer.status_code == 200, answer.data
        return [refused["index"] for refused in answer.data["refused"]]

    def values(self):
        return [reading.value_mm for reading in inbox.readings_after(self.pk, 0)]


@pytest.fixture
def bench():
    return Bench("Bench 1")


def test_a_report_sent_twice_lands_once(bench):
    bench.report(bench.reading(1), bench.reading(2, mode="max"))
    assert bench.report(bench.reading(1), bench.reading(2), bench.reading(3)) == []
    assert bench.values() == [1, 2, 3]
    second = InboxReading.objects.all()[1]
    assert (second.mode, second.frame, second.taken_at.date()) == ("max", r"\x00\xff\r", date(2001, 9, 9))


def test_a_new_spool_and_a_restored_server_lose_no_new_reading(bench):
    bench.report(bench.reading(7))
    bench.report(bench.reading(1, run=str(uuid4())))
    SpoolMark.objects.all().delete()
    bench.report(bench.reading(8))
    assert bench.values() == [7, 1, 8]


@pytest.mark.parametrize(
    "fault",
    [
        {"value_mm": "NaN"},
        {"value_mm": 1.5},
        {"value_mm": None},
        {"error": "no_data"},
        {"mode": "from the future"},
        {"channel": "\x00"},
        {"frame": "я"},
        {"instrument": 10**30},
        {"instrument": []},
        {"taken_at": "noon"},
    ],
)
def test_a_bad_reading_is_refused_each_time_and_holds_up_nothing(bench, fault):
    batch = [bench.reading(1), bench.reading(2, **fault), bench.reading(3)]
    assert bench.report(*batch) == bench.report(*batch) == [1]
    assert bench.values() == [1, 3]
    assert Station.objects.get().refused_count == 1


def test_a_reading_is_never_dated_in_the_future(bench):
    bench.report(bench.reading(1, taken_at=time.time() + 3600))
    assert InboxReading.objects.get().taken_at <= timezone.now()


def test_a_station_sees_and_feeds_only_its_own_instruments(bench):
    other = Bench("Bench 2")
    assert [each["id"] for each in bench.api.get(ORDERS).data["instruments"]] == [bench.pk]
    bench.pk = other.pk
    assert bench.report(bench.reading(1)) == [0]
    assert (other.values(), other.instrument.connected) == ([], False)


@pytest.mark.parametrize("scheme", ["Station", "Token"])
def test_stations_and_users_tokens_do_not_open_each_others_routes(bench, user_with_role, scheme):
    _, secret = token_issue(actor=ACTOR, user=user_with_role("admin"), name="script")
    assert api_with(f"{scheme} {secret}").post(REPORT, {}).status_code == 401
    assert api_with(f"{scheme} {bench.secret}").get("/api/v1/equipment/").status_code == 401


def test_an_administrators_session_does_not_open_the_station_routes(client_as):
    assert client_as("admin").get(ORDERS).status_code == 401


def test_a_silent_station_disconnects_its_instruments(bench, time_machine):
    bench.report()
    assert (bench.instrument.is_connected, bench.instrument.problem_text) == (True, "")
    time_machine.move_to(timezone.now() + timedelta(seconds=7))
    assert not bench.instrument.is_connected
    assert "“Bench 1” is silent" in bench.instrument.problem_text
    with pytest.raises(Refusal, match="not connected"):
        instrument_request_reading(actor=ACTOR, instrument=bench.instrument)


@pytest.mark.parametrize(
    ("problem", "shown"),
    [(["%(port)s is busy.", {"port": "COM3"}], "COM3 is busy."), (["%(x)d", {"y": 1}], "log"), (7, "log")],
)
def test_a_stations_problem_is_shown_if_it_can_be(bench, problem, shown):
    bench.report(connected=False, problem=problem)
    assert shown in bench.instrument.problem_text


def test_requests_and_new_settings_change_the_orders(bench):
    bench.report()
    before = bench.api.get(ORDERS).data["version"]
    instrument_request_reading(actor=ACTOR, instrument=bench.instrument)
    instrument_update(actor=ACTOR, instrument=bench.instrument, unit="inch")
    orders = bench.api.get(ORDERS, {"known": before}).data
    assert (orders["requests"][0][0], orders["instruments"][0]["unit"]) == (bench.pk, "inch")


def test_reported_ports_are_offered_in_the_instrument_form(bench, client_as):
    good = {"device": "COM7", "description": "Adapter", "usb_names": ["usb:A1"]}
    bench.report(ports=[{**good, "description": "\x00"}, good])
    page = client_as("admin").get("/instruments/add/").text
    assert re.search(rf'id="ports-of-{bench.station.pk}">\s*<option value="usb:A1">COM7 Adapter', page)


def test_a_token_is_shown_once_and_can_be_replaced_and_revoked(client_as):
    def secret_in(page):
        return re.search("gts_[0-9a-f]{64}", page.text)[0]

    def opens(secret):
        return api_with(f"Station {secret}").get(ORDERS).status_code == 200

    admin = client_as("admin")
    added = admin.post("/instruments/stations/add/", {"name": "Bench 1"})
    first, page = secret_in(added), Station.objects.get().get_absolute_url()
    assert opens(first)
    assert first not in admin.get(page).text + str(list(Station.objects.values()))
    form = {"replaces": added.context["token_mark"]}
    second = secret_in(admin.post(f"{page}token/", form))
    admin.post(f"{page}token/", form)  # A reload.
    assert (opens(first), opens(second)) == (False, True)
    admin.post(f"{page}revoke/")
    assert (opens(second), opens("")) == (False, False)
    assert AuditEntry.objects.filter(action__startswith="station.").count() == 3
    assert "already a station" in admin.post("/instruments/stations/add/", {"name": "Bench 1"}).text


@pytest.mark.parametrize("path", ["", "add/", "{pk}/", "{pk}/rename/", "{pk}/token/", "{pk}/revoke/"])
def test_only_an_administrator_manages_stations(bench, client_as, path):
    address = f"/instruments/stations/{path.format(pk=bench.station.pk)}"
    assert client_as("manager").post(address).status_code == 403


def test_pruning_forgets_readings_after_thirty_days(bench):
    for days in (31, 29):
        arrived = timezone.now() - timedelta(days=days)
        InboxReading.objects.create(instrument_id=bench.pk, value_mm=days, received_at=arrived)
    assert (inbox.inbox_prune(), bench.values()) == (1, [29])


def test_scripts_list_equipment_with_its_certificate(bench, api_as):
    details = {"certificate": "C-1", "valid_until": date(2020, 1, 1), "uncertainty_um": Decimal("0.3")}
    wires = equipment_add(actor=ACTOR, kind="wires", name="W", diameters_mm=[Decimal("0.866")], **details)
    assert api_as("viewer").get("/api/v1/equipment/?expires_by=2020-01-01").json()["results"] == [
        {
            **{
                "id": wires.pk,
                "name": "W",
                "kind": "wires",
                "certificate": "C-1",
                "valid_until": "2020-01-01",
            },
            **{"is_expired": True, "uncertainty_um": "0.3", "diameters_mm": ["0.8660"], "is_active": True},
            **{"uncertainty_um_per_m": None, "resolution_um": None},
        }
    ]
