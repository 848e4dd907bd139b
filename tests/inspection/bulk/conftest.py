import html
import re
from urllib.parse import urlencode

import pytest


@pytest.fixture(autouse=True)
def _two_gauges_a_transaction(monkeypatch):
    """So that a few gauges already cross from one transaction to the next."""
    monkeypatch.setattr("inspection.bulk.services._MOST_IN_A_STINT", 2)


@pytest.fixture
def stored(add_gauge, inspect):
    """G-1 to G-5 of Shop 1, in store and due on 2 September 2027."""
    gauges = [add_gauge(location="Shop 1") for _ in range(5)]
    for gauge in gauges:
        inspect(gauge)
    return gauges


@pytest.fixture
def bulk_api(api_as):
    def post(action, role="manager", key=None, **body):
        headers = {"Idempotency-Key": key} if key else {}
        return api_as(role).post("/api/v1/bulk/", {"action": action, **body}, format="json", headers=headers)

    return post


class ActionPage:
    """As reached from the register's bar: with `gauges` ticked, or with everything that `matching` lists."""

    def __init__(self, client, action, gauges=(), matching=None):
        chosen = {"ids": [gauge.pk for gauge in gauges]} if matching is None else {"all": "1"}
        query = {"action": action, "filter": matching or "", **chosen}
        self.client, self.url = client, f"/gauges/bulk/?{urlencode(query, doseq=True)}"

    def open(self):
        return self.client.get(self.url, follow=True)

    def preview(self, **typed):
        response = self.client.post(self.url, typed, follow=True)
        ticket = re.search(r'name="ticket" value="([^"]+)"', response.text)
        self.typed, self.ticket = typed, ticket and html.unescape(ticket[1])
        return response

    def confirm(self, **retyped):
        return self.client.post(self.url, {**self.typed, **retyped, "ticket": self.ticket}, follow=True)


@pytest.fixture
def action_page(client_as):
    def page(action, gauges=(), *, matching=None, role="manager"):
        return ActionPage(client_as(role), action, gauges, matching)

    return page
