from concurrent.futures import ThreadPoolExecutor, wait
from decimal import Decimal

import pytest
from django.db import OperationalError, connection, transaction
from django.utils import timezone

from devices.items import Item
from devices.simulator import Simulator
from devices.web import inbox
from devices.web.local import LocalInstruments
from devices.web.models import Instrument
from devices.web.services import (
    instrument_add,
    instrument_request_reading,
    instrument_update,
    simulator_press,
)
from gaugetrack.accounts.actors import COMMAND_LINE as ACTOR
from gaugetrack.common.errors import Refusal
from tests.support import wait_until

pytestmark = pytest.mark.django_db(transaction=True)
MUX10 = "mitutoyo_mux10"


def add(**settings):
    return instrument_add(actor=ACTOR, name="Micrometer", protocol=MUX10, **settings)


def received(instrument, count):
    wait_until(lambda: len(inbox.readings_after(instrument.pk, 0)) >= count)
    return [reading.error or reading.value_mm for reading in inbox.readings_after(instrument.pk, 0)]


def stored(instrument):
    return Instrument.objects.get(pk=instrument.pk)


def test_a_simulated_instrument_added_while_running_fills_the_inbox():
    with LocalInstruments():
        instrument = add(is_simulated=True)
        simulator_press(actor=ACTOR, instrument=instrument, value_mm=Decimal("24.9969"))
        instrument_request_reading(actor=ACTOR, instrument=instrument)
        assert received(instrument, 2) == [Decimal("24.9969")] * 2
        assert stored(instrument).connected
    assert not stored(instrument).connected
    first, second = inbox.readings_after(instrument.pk, 0)
    assert (first.frame, first.channel, first.mode) == (r"01A+024.9969\r", "1", "")
    assert inbox.readings_after(instrument.pk, first.pk) == [second]
    assert inbox.latest_reading_id(instrument.pk) == second.pk


def test_changed_settings_take_effect_while_running():
    with Simulator(MUX10) as simulator, LocalInstruments():
        instrument = add(port=simulator.port)
        wait_until(lambda: stored(instrument).connected)
        instrument_update(actor=ACTOR, instrument=instrument, unit="inch")
        wait_until(lambda: LocalInstruments.connected_link(instrument))
        simulator.send(b"01A+0001.000\r911\r01A+99999.99\r")
        assert received(instrument, 3) == [Decimal("25.4"), "no_data", "overrange"]
        instrument_update(actor=ACTOR, instrument=instrument, is_active=False)
        wait_until(lambda: not stored(instrument).connected and not simulator.seconds_open)


@pytest.mark.parametrize(("protocol", "cause"), [(MUX10, "was not found"), ("withdrawn", "no protocol")])
def test_a_stale_state_is_replaced_by_the_real_problem(protocol, cause):
    instrument = Instrument.objects.create(name="Old", protocol=protocol, port="usb:absent", connected=True)
    with LocalInstruments():
        assert not stored(instrument).connected
        assert cause in wait_until(lambda: stored(instrument).problem_text)


def test_readings_wait_in_order_for_a_busy_database(monkeypatch):
    store, failures = inbox.add_readings, [OperationalError("database is locked")] * 2

    def busy_at_first(*arguments):
        if failures:
            raise failures.pop()
        store(*arguments)

    monkeypatch.setattr(inbox, "add_readings", busy_at_first)
    instrument = add(is_simulated=True)
    with LocalInstruments():
        for value in (1, 2, 3):
            simulator_press(actor=ACTOR, instrument=instrument, value_mm=Decimal(value))
        assert received(instrument, 3) == [1, 2, 3]


def test_readings_that_the_database_never_got_arrive_at_the_next_start(monkeypatch):
    attempts = []

    def away(readings):
        attempts.append(readings)
        raise OperationalError("the database is away")

    instrument = add(is_simulated=True)
    with monkeypatch.context() as patch, LocalInstruments():
        patch.setattr(inbox, "add_readings", away)
        simulator_press(actor=ACTOR, instrument=instrument, value_mm=Decimal(4))
        wait_until(lambda: attempts)
    assert inbox.latest_reading_id(instrument.pk) == 0
    with LocalInstruments():
        assert received(instrument, 1) == [4]


def test_a_later_reading_is_never_visible_before_an_earlier_one():
    instrument = add(is_simulated=True)

    def store(value):
        inbox.store_reading(instrument.pk, Item(frame=b"", value_mm=Decimal(value)), timezone.now())

    with ThreadPoolExecutor(1) as other:
        with transaction.atomic():
            store(1)
            assert not wait([other.submit(store, 2)], timeout=0.3).done
        other.submit(lambda: connection.close())
    assert received(instrument, 2) == [1, 2]


def test_a_long_poll_is_woken_by_a_reading():
    instrument = add(is_simulated=True)
    with LocalInstruments():
        wait_until(lambda: inbox.change_mark(instrument.pk) and stored(instrument).connected)
        simulator_press(actor=ACTOR, instrument=instrument, value_mm=Decimal(5))
        mark = inbox.change_mark(instrument.pk)
        while not inbox.latest_reading_id(instrument.pk):
            inbox.wait_for_change(instrument.pk, mark, 30)
            assert inbox.change_mark(instrument.pk) != mark
            mark = inbox.change_mark(instrument.pk)


def test_a_change_is_announced_only_after_the_commit():
    mark = inbox.change_mark(0)
    with transaction.atomic():
        inbox.announce_change(0)
        assert inbox.change_mark(0) == mark
    assert inbox.change_mark(0) != mark


def test_pressing_with_no_server_running_is_refused():
    with pytest.raises(Refusal, match="not connected"):
        simulator_press(actor=ACTOR, instrument=add(is_simulated=True), value_mm=Decimal(1))
