"""The invented laboratory of the upgrade fixture. `FACTS` are worked out here, never read back from it."""

from datetime import date
from decimal import Decimal
from typing import Any

from devices.web.equipment import equipment_add
from devices.web.models import EquipmentKind
from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Role
from gaugetrack.accounts.services import user_add
from gaugetrack.registry.drawing import DrawingSize
from gaugetrack.registry.figures.services import figure_confirm
from gaugetrack.registry.selectors import gauge_by_number
from gaugetrack.registry.services import gauge_register
from gaugetrack.runtime.demo.clock import past_clock
from inspection.judging.readings import Reading
from inspection.ledger.models import Inspection
from inspection.lifecycle.services import gauge_issue, gauge_return
from inspection.methods.method import DIRECT, Method, MethodKind
from inspection.records.entry import Entry
from inspection.records.services import inspection_record, inspection_void
from tools import release_later

_DAY = date(2026, 3, 2)
_DUE = "2026-09-02"  # Six months on.
_RECORDS = 7 + release_later.RECORDS
_NOTE = "Партия «А», 20 °C"
_SOURCE = "Invented for the upgrade fixture"
_MARKINGS = {
    "P-1": ("25H7", "plain"),
    "P-2": ("25H7", "plain"),
    "Скоба-1": ("25h6", "plain"),
    "T-1": ("M10-6H", "metric-thread"),
    "T-2": ("M10-6g", "metric-thread"),
    "TR-1": ("Tr32x6-7H", "trapezoidal"),
    "TR-2": ("Tr40x7-7e", "trapezoidal"),
    "K-1": ("keyway-plug 25H7 8JS9", "keyway"),
    "K-2": ("keyway-prism 25 8N9", "keyway"),
    "D-1": ("depth 50h11 scheme=1", "depth"),
    "D-2": ("depth 100 +0.2 -0.2 scheme=3", "depth"),
}

# For each API list, its rows in order. A row names only the fields that are checked.
_LISTS: dict[str, list[dict[str, Any]]] = {
    **{f"gauges/?number={number}": [{"family": family}] for number, (_, family) in _MARKINGS.items()},
    # 25H7, with Z = 3, H = 4 and Y = 3 µm: GO is new from 25.001 to 25.005, and worn below 24.997.
    "gauges/?number=P-1": [
        {
            "status": "issued",
            "holder": "Setter, shift 2",
            "verdict": "usable",
            "due_date": _DUE,
            "limits": [
                {"features": [{"new_min": "25.0010", "new_max": "25.0050", "wear_limit": "24.9970"}]},
                {"features": [{"new_min": "25.0190", "new_max": "25.0230", "wear_limit": None}]},
            ],
        }
    ],
    "gauges/?number=P-2": [{"status": "blocked", "verdict": "worn-out", "due_date": None}],
    "gauges/?number=S-1": [{"status": "in-store", "verdict": "usable", "due_date": _DUE}],
    "inspections/?gauge=P-1&voided=true": [{"verdict": "new-conforming", "void": {"reason": "Wrong gauge"}}],
    "inspections/?gauge=P-1&voided=false": [{"verdict": "usable", "date": "2026-03-02", "note": _NOTE}],
    # Deviations of −0.003 and −0.013 from blocks of 25 mm.
    "inspections/?gauge=Скоба-1": [
        {
            "verdict": "new-conforming",
            "readings": [{"raw_mm": "-0.0030", "value_mm": "24.9970"}, {"value_mm": "24.9870"}],
        }
    ],
    # Less 3 × 0.866 − 0.866 × 1.5 and 0.0017 for the lead angle: 9.036 and 9.211, both in their new zones.
    "inspections/?gauge=T-1": [
        {
            "verdict": "new-conforming",
            "readings": [
                {"raw_mm": raw, "method": {"kind": "three-wires"}} for raw in ("10.3370", "10.5120")
            ],
            "equipment": [{"name": "Wires 0.866", "certificate": "W-1"}],
        }
    ],
    "inspections/?gauge=K-2": [{"verdict": "rejected", "damage": "A nick"}],
    "loans/?gauge=P-1&open=false": [{"holder": "Setter, shift 1", "gaugings": 120}],
    "loans/?gauge=P-1&open=true": [{"holder": "Setter, shift 2", "job": "Housing 4410"}],
    "alerts/?kind=worn-out": [{"gauge": "F-2"}, {"gauge": "P-2"}],
    "confirmations/": [{"key": "iso286/v/24-30", "value": "55", "source": _SOURCE}],
    "audit/?action=inspection.record": [{"username": "technician"}] * _RECORDS,
    "audit/?action=inspection.void": [{"username": "manager", "reason": "Wrong gauge"}],
}
FACTS = {
    "users": {role: role for role in Role.values},
    "lists": _LISTS | release_later.LISTS,
    "gauge_pages": {
        "P-1": ["25H7", "Setter, shift 2", "24.997"],
        "P-2": ["Worn out"],
        **release_later.GAUGE_PAGES,
    },
    "next_inspection": {
        "request": {
            "gauge": "P-1",
            "readings": [{"element": "GO", "value_mm": "24.9969"}, {"element": "NOGO", "value_mm": "25.021"}],
        },
        "answer": {"id": _RECORDS + 1, "verdict": "worn-out"},
    },
}


def fill_laboratory() -> None:
    """Nobody has a password or a token, so the file holds no secret."""
    with past_clock(_DAY):
        users = {role: user_add(actor=COMMAND_LINE, username=role, role=role) for role in Role.values}
        technician, manager, storekeeper = users["technician"], users["manager"], users["storekeeper"]
        _register(technician)
        figure_confirm(
            actor=manager, key="iso286/v/24-30", value=Decimal(55), source=_SOURCE, designation="25v7"
        )
        mistake = _record(technician, "P-1", {"GO": "25.003", "NOGO": "25.021"})
        inspection_void(actor=manager, record=mistake, reason="Wrong gauge")
        _inspect(technician)
        plug = gauge_by_number("P-1")
        gauge_issue(actor=storekeeper, gauge=plug, holder="Setter, shift 1")
        gauge_return(actor=storekeeper, gauge=plug, gaugings=120)
        gauge_issue(actor=storekeeper, gauge=plug, holder="Setter, shift 2", job="Housing 4410")
        release_later.add_later_work(technician, manager, _DAY)


def _register(actor: User) -> None:
    for number, (marking, _) in _MARKINGS.items():
        gauge_register(actor=actor, number=number, designation=marking, location="Shop 1", interval_months=6)
    size = DrawingSize("GO", Decimal("14.004"), Decimal("14.010"), wear_limit=Decimal("13.996"))
    gauge_register(actor=actor, number="S-1", designation="Slot", drawing_sizes=[size], interval_months=6)


def _inspect(actor: User) -> None:
    wire = Decimal("0.866")
    wires = equipment_add(
        actor=COMMAND_LINE,
        kind=EquipmentKind.WIRES,
        name="Wires 0.866",
        diameters_mm=[wire],
        certificate="W-1",
        valid_until=date(2027, 3, 2),
    )
    over_wires = Method(MethodKind.THREE_WIRES, probes_mm=(wire,), probe_set_id=wires.pk)
    _record(actor, "P-1", {"GO": "24.999", "NOGO": "25.021"}, note=_NOTE)
    _record(actor, "P-2", {"GO": "24.996", "NOGO": "25.021"})
    _record(actor, "Скоба-1", {"GO": "-0.003", "NOGO": "-0.013"}, Method(MethodKind.COMPARATIVE, Decimal(25)))
    _record(actor, "T-1", {"21": "10.337", "22": "10.512"}, over_wires)
    _record(actor, "S-1", {"GO": "14.000"})
    _record(actor, "K-2", {}, damage="A nick")


def _record(
    actor: User, number: str, shown: dict[str, str], method: Method = DIRECT, **details: Any
) -> Inspection:
    readings = [Reading(element, "", Decimal(raw), method=method) for element, raw in shown.items()]
    return inspection_record(actor=actor, gauge=gauge_by_number(number), entry=Entry(readings, **details))[0]
