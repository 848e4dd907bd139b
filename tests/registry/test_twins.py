"""A database of release 0.1.0 that holds numbers which only look different to a computer."""

import gzip
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from django.template.loader import render_to_string

from gaugetrack.accounts.models import User
from gaugetrack.common.errors import Refusal
from gaugetrack.database.schema import prepare_database
from gaugetrack.registry.models import Gauge, LimitSet, frozen_limits
from gaugetrack.registry.scanning import gauge_by_scan
from gaugetrack.registry.search.traits import traits_of
from gaugetrack.registry.selectors import gauge_by_number
from gaugetrack.registry.services import gauge_register, gauge_update
from tests.backup.conftest import switch_to  # noqa: F401

RELEASE = Path(__file__).parents[1] / "upgrade" / "fixtures" / "0.1.0.sqlite3.gz"
NUMBERS = {1: "у-1", 2: "y-1", 3: "Q-1\u2066", 4: "Q-1", 5: "У-5"}


def test_twins_stay_reachable_and_no_more_are_made(switch_to, client):  # noqa: F811
    file = switch_to("twins")
    file.parent.mkdir()
    file.write_bytes(gzip.decompress(RELEASE.read_bytes()))
    with closing(sqlite3.connect(file)) as old, old:
        rows = [(number, number.upper(), pk) for pk, number in NUMBERS.items()]
        old.executemany("UPDATE registry_gauge SET number = ?, number_key = ? WHERE id = ?", rows)
    frozen_limits.cache_clear()
    prepare_database()
    manager = User.objects.get(username="manager")
    client.force_login(manager)

    def listed(**query):
        return {gauge["id"] for gauge in client.get("/api/v1/gauges/", query).json()["results"]}

    for pk, number in NUMBERS.items():
        assert {gauge_by_number(number).pk} == {gauge_by_scan(number).pk} == listed(number=number) == {pk}
    assert gauge_by_number("y-5").pk == 5
    assert listed(search="y-1") == {1, 2}
    for gauge in Gauge.objects.all():
        migrated = [getattr(gauge, name) for name in ("number_key", "number_order", "search_text")]
        assert [getattr(gauge, name) for name in gauge.refresh_keys()] == migrated
    assert all(each.traits == traits_of(frozen_limits(each.pk)) for each in LimitSet.objects.all())

    twin = gauge_update(actor=manager, gauge=Gauge(pk=3), number=NUMBERS[3], note="Still editable")
    assert "another number" in render_to_string("registry/gauge_details.html", {"gauge": twin})
    with pytest.raises(Refusal, match="already belongs"):
        gauge_register(actor=manager, number="у-1", designation="25H7")
    gauge_update(actor=manager, gauge=twin, number="Q-2")
    assert (gauge_by_number("q-2").pk, gauge_by_number(NUMBERS[3]).pk) == (3, 4)
