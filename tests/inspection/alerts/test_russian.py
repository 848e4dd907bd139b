import pytest
from django.utils import timezone

from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.wording import worded
from inspection.delivery.scheduler import scheduler_beat


@pytest.fixture
def russian_chief(chief):
    chief.language = "ru"
    chief.save()


def test_a_failure_recorded_in_english_is_mailed_in_the_receivers_language(
    mailbox, russian_chief, add_gauge, inspect, send
):
    inspect(add_gauge(number="П-1"), go="24.99")
    send()
    (message,) = mailbox.messages
    assert message["Subject"] == "[GaugeTrack] Изношен: П-1, Пробка гладкая 25H7 ПР-НЕ"
    assert "ПР · Размер: 24,9900 — за пределом износа 24,9970." in message.get_content()
    assert f"Дата контроля: {timezone.localdate():%d.%m.%Y}" in message.get_content()


def test_a_digest_has_local_dates(mailbox, russian_chief, add_gauge, inspect, send):
    inspect(add_gauge(number="П-2"), on="2025-01-15")
    scheduler_beat()
    send()
    (message,) = mailbox.about("Сводка за")
    assert "Срок контроля истёк 15.01.2026." in message.get_content()


def test_the_audit_log_gives_an_alerts_kind_in_words(add_gauge, inspect):
    inspect(add_gauge(number="П-3"), go="24.99")
    row = worded(AuditEntry.objects.get(action="alert.raise"))
    assert (row.entry.object_label, [change.new for change in row.changes]) == ("П-3", ["Worn out"])
