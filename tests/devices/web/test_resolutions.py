from decimal import Decimal
from uuid import uuid4

import pytest

from devices.protocols import PROTOCOLS
from devices.simulator import Simulator
from devices.station.messages import item_to_json
from devices.web import inbox
from devices.web.exchange import orders_for, report_accept
from devices.web.local import LocalInstruments
from devices.web.models import InboxReading, Instrument
from devices.web.resolutions import instrument_accept_resolution, resolution_changes
from devices.web.services import instrument_add, instrument_update
from gaugetrack.accounts.actors import COMMAND_LINE as ACTOR
from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Refusal
from tests.devices.decoding import decode
from tests.support import wait_until

pytestmark = pytest.mark.django_db
WHOLE, SHORT, SIZE = b"+024.9968\r", b"+024.998\r", Decimal("24.9968")


@pytest.fixture
def instrument():
    return instrument_add(actor=ACTOR, name="Micrometer", protocol="opto_rs", port="COM3")


def inbox_of(instrument):
    return [reading.error or reading.value_mm for reading in inbox.readings_after(instrument.pk, 0)]


def report(instrument, *frames):
    """As a station of version 0.1.0 does, each time in a new run. Gives what became of the frames."""
    common = {"run": str(uuid4()), "instrument": instrument.pk, "taken_at": 1e9}
    readings = [
        {**item_to_json(item), **common, "sequence": number}
        for number, item in enumerate(decode(instrument.protocol, *frames), 1)
    ]
    for reading in readings:
        del reading["is_whole"]
    for _ in range(2):  # The receipt is lost, and a repeat must not second the first frame.
        assert report_accept(None, readings=readings, states=[], ports=[]) == {"refused": []}
    instrument.refresh_from_db()
    return inbox_of(instrument)[-len(readings) :]


def test_two_frames_teach_the_resolution_and_it_outlasts_the_station(instrument):
    assert report(instrument, SHORT) == ["first_reading"]
    assert report(instrument, WHOLE, WHOLE) == ["first_reading", SIZE]
    assert report(instrument, SHORT, WHOLE) == ["resolution", SIZE]
    assert resolution_changes(instrument) == []
    assert orders_for(None, known_version="", wait_seconds=0)["known"] == [[instrument.pk, "/mm"]]


@pytest.mark.parametrize(
    ("earlier", "expected"),
    [([WHOLE, WHOLE, SHORT], ["resolution", SIZE]), ([SHORT], ["first_reading", "first_reading"])],
)
def test_an_instrument_from_before_the_upgrade_is_known_by_its_inbox(instrument, earlier, expected):
    for item in decode("opto_rs", *earlier):
        InboxReading.objects.create(instrument=instrument, value_mm=item.value_mm, frame=item.frame_text)
    assert report(instrument, SHORT, WHOLE) == expected


def test_a_technician_accepts_a_real_change_and_it_is_audited(instrument, client_as):
    report(instrument, WHOLE, WHOLE, SHORT)
    page = instrument.get_absolute_url()
    assert "Accept the new resolution" not in client_as("viewer").get(page).text
    technician = client_as("technician")
    assert 'value="-mm-8-3"' in technician.get(f"{page}changes/?shown=").text
    assert technician.get(f"{page}changes/", {"shown": "-mm-8-3:+024.998"}).status_code == 204
    technician.post(f"{page}resolution/", {"mark": "-mm-8-3"})
    assert report(instrument, SHORT, WHOLE) == [Decimal("24.998"), "resolution"]
    entry = AuditEntry.objects.get(action="instrument.accept_resolution")
    assert (entry.before, entry.after) == (
        {"resolutions": {"/mm": "+024.9968"}},
        {"resolutions": {"/mm": "+024.998"}},
    )
    assert "0.001 mm (+024.998)" in client_as("manager").get("/audit/").text


def test_a_change_that_the_user_has_not_seen_is_not_accepted(instrument):
    report(instrument, WHOLE, WHOLE, SHORT)
    [seen] = resolution_changes(instrument)
    report(instrument, b"+00.98413\r")
    with pytest.raises(Refusal, match="No such change"):
        instrument_accept_resolution(actor=ACTOR, instrument=instrument, mark=seen.mark)


def test_another_port_keeps_the_resolution_and_another_protocol_forgets_it(instrument):
    report(instrument, WHOLE, WHOLE)
    instrument_update(actor=ACTOR, instrument=instrument, port="COM4")
    assert report(instrument, SHORT) == ["resolution"]
    instrument_update(actor=ACTOR, instrument=instrument, protocol="mahr_c1208")
    assert report(instrument, b"1.25mm\r" * 2) == ["first_reading", Decimal("1.25")]


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_the_first_press_counts_once_and_a_lost_digit_is_an_error_after_a_restart(protocol):
    def connect():
        wait_until(lambda: LocalInstruments.connected_link(instrument))

    with Simulator(protocol) as simulator:
        instrument = instrument_add(actor=ACTOR, name="New", protocol=protocol, port=simulator.port)
        with LocalInstruments():
            connect()
            simulator.press(SIZE)
            if protocol == "generic":  # It cannot be asked, and has no fixed width.
                assert wait_until(lambda: inbox_of(instrument)) == ["first_reading"]
                InboxReading.objects.all().delete()
                simulator.press(SIZE)
            wait_until(lambda: inbox_of(instrument))
        with LocalInstruments():
            connect()
            frame = PROTOCOLS[protocol].encode(SIZE)
            simulator.send(frame.replace(b"6", b"") + frame)
            wait_until(lambda: len(inbox_of(instrument)) > 2)
    error = "malformed" if PROTOCOLS[protocol].fixed_width else "resolution"
    assert inbox_of(Instrument.objects.get()) == [SIZE, error, SIZE]
