from datetime import date
from decimal import Decimal

from inspection.lifecycle.services import gauge_move
from inspection.records.services import inspection_void
from inspection.schedule.wear_history import wear_history


def test_valid_readings_lie_against_the_zones(plug, inspect, manager, today):
    inspect(plug, go="24.999", on="2026-06-01")
    inspect(plug, go="25.003", on="2026-01-01")
    inspection_void(actor=manager, record=inspect(plug, go="24.998"), reason="Misread")
    go, nogo = wear_history(plug, today).features
    assert [(point.day, point.value, point.wear_used) for point in go.points] == [
        (date(2026, 1, 1), Decimal("25.003"), 0),
        (date(2026, 6, 1), Decimal("24.999"), Decimal("0.5")),
    ]
    assert [zone.verdict for zone in go.zones] == ["worn-out", "usable", "new-conforming", "rejected"]
    assert [zone.low for zone in go.zones[1:]] == [Decimal(size) for size in ("24.997", "25.001", "25.005")]
    assert [zone.verdict for zone in nogo.zones] == ["worn-out", "new-conforming", "rejected"]


def test_the_forecast_goes_with_the_feature_that_reaches_its_limit_first(plug, inspect, today):
    # In 100 days GO loses 0.5 µm with 7 left, and NOGO loses 1 µm with 1 left.
    inspect(plug, go="25.005", nogo="25.022", on="2026-02-14")
    inspect(plug, go="25.0045", nogo="25.021", on="2026-05-25")
    inspect(plug, go="25.004", nogo="25.020", on="2026-09-02")
    history = wear_history(plug, today)
    assert [each.leads for each in history.features] == [False, True]
    assert history.features[1].trend[0] == (date(2026, 2, 14), Decimal("25.022"))
    assert history.start < date(2026, 2, 14) < history.forecast < history.end


def test_a_repair_starts_the_chart_afresh(plug, inspect, technician, client_as, today):
    inspect(plug, on="2026-01-01")
    assert "Wear over time" in client_as("viewer").get(plug.get_absolute_url()).text
    gauge_move(actor=technician, gauge=plug, action="repair", reason="Lapping")
    gauge_move(actor=technician, gauge=plug, action="repaired")
    assert "Wear over time" not in client_as("viewer").get(plug.get_absolute_url()).text
