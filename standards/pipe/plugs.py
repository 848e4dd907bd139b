"""The pitch diameters of the GO and NOGO plugs. Their table has one source, so all of it is unconfirmed."""

from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, Element, Figure, Shape, ThreadForm, Unit, Wears
from standards.pipe.workpiece import INTERNAL_PITCH_DIAMETER
from standards.plain.kinds import FOR_HOLES
from standards.tables import read_rows
from standards.threads.formula import Sheet, around

_ANGLE = Decimal(55)
_ROWS = {Decimal(row.pop("TD2")): row for row in read_rows("standards.pipe", "plug_tolerances_um.csv")}
_GO, _NOGO = "d2 + Z_PL", "d2 + TD2 + T_PL/2"
_PLUGS = {
    "GO": (Phrase("GO plug"), around(_GO, "T_PL/2", f"{_GO} − W_GO")),
    "NOGO": (Phrase("NOGO plug"), around(_NOGO, "T_PL/2", f"{_NOGO} − W_NG")),
}
_ALIASES = {kind.code: kind.aliases for kind in FOR_HOLES}
_SOURCE = Phrase("ISO 228-2:1987, figure 7")


def plug_pair(workpiece: Sheet, confirmations: Confirmations) -> tuple[Element, ...]:
    sheet, tolerance = workpiece.copy(), workpiece["TD2"]
    source = Phrase("ISO 228-2:1987, table 5, TD2 = %(tolerance)s µm", tolerance=tolerance.value)
    for symbol, cell in _ROWS[tolerance.value].items():
        figure = Figure(symbol, Decimal(cell), Unit.UM, source, f"iso228-2/{symbol}/{tolerance.value}")
        sheet.add(figure.settled_by(confirmations), tolerance)
    span, form = sheet.span(INTERNAL_PITCH_DIAMETER), ThreadForm(sheet["P"].value, 1, _ANGLE)
    elements = []
    for code, (label, zone) in _PLUGS.items():
        feature = sheet.feature(
            "pitch_diameter",
            Phrase("Pitch diameter"),
            zone,
            _SOURCE,
            main=True,
            wears=Wears.DOWN,
            workpiece=span,
        )
        elements.append(Element(code, label, (feature,), True, _ALIASES[code], Shape.PLUG, form))
    return tuple(elements)
