from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from gaugetrack.database.prepared import Prepared, Slot
from gaugetrack.registry.models import Gauge, Loan
from gaugetrack.registry.selectors import gauge_locked


def test_each_call_reads_the_database_with_its_own_value(add_gauge):
    in_shop = Prepared(Gauge.objects.filter(maker="", location=Slot()).order_by("-pk"))
    assert in_shop.first("A") is None
    first, other, last = (add_gauge(location=shop) for shop in ("A", "100 %s'", "A"))
    add_gauge(location="A", maker="Another")
    assert (in_shop.all("A"), in_shop.all("100 %s'")) == ([last, first], [other])


def test_fields_come_back_in_their_python_types_and_deferred_ones_load_later(plug, inspect):
    inspect(plug, go="24.999")  # Half-way from 25.001 to 24.997.
    wanted = Gauge.objects.filter(pk=Slot()).only("wear_used", "due_date", "stored_schedule", "registered_at")
    (gauge,) = Prepared(wanted).all(plug.pk)
    assert (gauge.wear_used, gauge.due_date) == (Decimal("0.5"), date(2027, 9, 2))
    assert (gauge.registered_at, gauge.stored_schedule) == (plug.registered_at, plug.stored_schedule)
    assert "number" in gauge.get_deferred_fields()
    assert gauge.number == "P-1"


@pytest.mark.django_db(transaction=True)
def test_a_query_compiled_in_a_thread_that_has_ended_still_works(plug):
    by_number = Prepared(Gauge.objects.filter(number=Slot()))

    def read():
        try:
            return by_number.first("P-1")
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as other:
        assert other.submit(read).result() == plug
    assert by_number.first("P-1").registered_at == plug.registered_at


def test_a_lock_is_asked_for_wherever_the_database_has_row_locks(plug):
    with transaction.atomic(), CaptureQueriesContext(connection) as made:
        gauge_locked(plug)
    assert made[-1]["sql"].endswith("FOR NO KEY UPDATE") == (connection.vendor == "postgresql")


def test_related_rows_are_refused_rather_than_read_into_the_wrong_fields():
    with pytest.raises(TypeError):
        Prepared(Loan.objects.select_related("gauge"))
