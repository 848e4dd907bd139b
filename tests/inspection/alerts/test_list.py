import re

import pytest
from django.utils import timezone

from inspection.alerts.models import Alert
from inspection.alerts.selectors import count_open_alerts
from inspection.alerts.services import alert_acknowledge
from inspection.records.entry import Entry
from inspection.records.services import inspection_record

# In the order in which they are raised.
RAISED = [
    ("A", "due-soon", "2026-09-10"),
    ("B", "overdue", "2026-01-05"),
    ("C", "worn-out", "7"),
    ("D", "near-limit", "100"),
    ("E", "overdue", "2026-08-01"),
    ("F", "near-limit", "85"),
    ("G", "decision-needed", "8"),
    ("H", "worn-out", "6"),
]


@pytest.fixture
def alerts(add_gauge):
    return {
        number: Alert.objects.create(
            gauge=add_gauge(number=number), kind=kind, cause=cause, stored_sentences=[]
        )
        for number, kind, cause in RAISED
    }


def listed(client, **query):
    return "".join(alert.gauge.number for alert in client.get("/alerts/", query).context["alerts"])


def test_the_most_urgent_come_first_across_pages(alerts, client_as, monkeypatch):
    monkeypatch.setattr("gaugetrack.web.paging.ROWS_PER_PAGE", 5)
    client = client_as("viewer")
    assert (listed(client), listed(client, page=2)) == ("HCGBE", "DFA")
    assert listed(client, state="all") == "HGFED"
    assert listed(client, kind="rejected") == listed(client, state="nonsense", gauge="Z") == ""


def test_the_api_keeps_its_order_unless_asked(alerts, api_as):
    for query, order in (({}, "HGFEDCBA"), ({"ordering": "urgency"}, "HCGBEDFA")):
        results = api_as("viewer").get("/api/v1/alerts/", query).json()["results"]
        assert "".join(alert["gauge"] for alert in results) == order


def test_the_menu_counts_open_alerts_and_is_red_until_the_urgent_ones_are_in_hand(
    alerts, client_as, manager, django_assert_num_queries
):
    def badge():
        return re.findall(r'class="(menu-count.*?)".*?>(\d+)<', client_as("viewer").get("/account/").text)

    assert badge() == [("menu-count is-urgent", "8")]
    for number in "CG":
        alert_acknowledge(actor=manager, alert=alerts[number])
    Alert.objects.filter(gauge__number="H").update(closed_at=timezone.now())
    assert badge() == [("menu-count", "7")]
    with django_assert_num_queries(1):
        count_open_alerts()
    Alert.objects.update(closed_at=timezone.now())
    assert badge() == []


@pytest.mark.parametrize(("most", "shown"), [(8, "8"), (7, "7+"), (3, "3+")])
def test_the_menu_stops_counting_at_its_limit(alerts, client_as, monkeypatch, most, shown):
    monkeypatch.setattr("inspection.alerts.selectors.MOST_COUNTED", most)
    assert f">{shown}</span>" in client_as("viewer").get("/account/").text


def test_people_read_the_gauges_name_and_programs_its_designation(add_gauge, client_as, api_as):
    gauge = add_gauge("keyway-plug 25H7 8JS9")
    Alert.objects.create(gauge=gauge, kind="overdue", cause="2026-01-05", stored_sentences=[])
    page = client_as("viewer").get("/alerts/").text
    assert ("Keyway plug" in page, "keyway-plug" in page) == (True, False)
    assert api_as("viewer").get("/api/v1/alerts/").json()["results"][0]["designation"] == gauge.designation


def test_a_stated_failure_is_shown_and_mailed_as_stated(add_gauge, client_as, chief, mailbox, send):
    gauge = add_gauge("Morse taper 3", number="K-1", without_limits=True)
    inspection_record(actor=chief, gauge=gauge, entry=Entry(verdict="worn-out"))
    send()
    subject = "[GaugeTrack] Worn out (stated by the inspector): K-1, Morse taper 3"
    assert mailbox.messages[0]["Subject"] == subject
    assert "stated by the inspector" in client_as("viewer").get("/alerts/").text
