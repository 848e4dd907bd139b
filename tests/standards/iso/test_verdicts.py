"""From marking to verdict, through the register."""

from decimal import Decimal

import pytest

from gaugetrack.common.errors import Refusal
from gaugetrack.registry.figures.services import figure_confirm
from inspection.judging.readings import Reading
from inspection.methods.method import Method, MethodKind
from inspection.records.entry import Entry
from inspection.records.services import inspection_record

WIRES = Method(MethodKind.THREE_WIRES, probes_mm=(Decimal("1.023"),))


@pytest.fixture
def verdict(technician):
    def record(gauge, *readings):
        return inspection_record(actor=technician, gauge=gauge, entry=Entry(readings)).record.verdict

    return record


def test_a_pipe_plug_is_judged_over_wires_once_its_figures_are_confirmed(add_gauge, manager, verdict):
    gauge = add_gauge('Пробка G 1/2" ПР')

    def over_wires(size):
        return verdict(gauge, Reading("GO", "pitch_diameter", Decimal(size), method=WIRES))

    with pytest.raises(Refusal, match="unconfirmed"):
        over_wires("21.303")
    for figure in gauge.limits.unconfirmed:
        figure_confirm(actor=manager, key=figure.unconfirmed_key, value=figure.value, source="ISO 228-2")
    gauge.refresh_from_db()
    # The size over wires is 1.497 mm more than the pitch diameter: 19.806, 19.793 and 19.783.
    assert list(map(over_wires, ("21.303", "21.290", "21.280"))) == ["new-conforming", "usable", "worn-out"]


def test_an_iso_thread_plug_passes_while_its_major_diameter_waits(add_gauge, verdict):
    gauge = add_gauge("M10-6H ISO 1502 ПР")
    assert verdict(gauge, Reading("21", "pitch_diameter", Decimal("9.038"))) == "new-conforming"
    with pytest.raises(Refusal, match="unconfirmed"):
        verdict(gauge, Reading("21", "major", Decimal("10.012")))


def test_an_unrounded_limit_decides(add_gauge, inspect):
    assert inspect(add_gauge("25H6 ISO 1938"), "25.0034", "25.013").verdict == "rejected"
    assert inspect(add_gauge("25H6"), "25.0034", "25.013").verdict == "new-conforming"


def test_a_keyway_depth_gauge_wears_down(add_gauge, inspect):
    assert inspect(add_gauge("keyway-hub-depth 25 T=0.2"), "28.299", "28.5").verdict == "worn-out"
