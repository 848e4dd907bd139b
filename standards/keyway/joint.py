"""The figures of the keyed joint behind H_k, C and symmetry: from the marking, else from the tables."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.iso286.sizes import FROM_THE_MARKING
from standards.keyway.keys import KEY_STANDARDS, Key, StandardKeyway, standard_keyways
from standards.keyway.wording import Gauge, Wording, option_length
from standards.keyway.workpiece import END_OF_TABLE_2, Workpiece
from standards.limits import (
    Confirmations,
    Figure,
    IncompleteDesignation,
    Question,
    UnclearDesignation,
    Unit,
)
from standards.marking import Marking
from standards.naming import listed
from standards.tables import SizeTable, read_rows

# In the order of the canonical form.
FIGURES = {
    "l1": Question("l1", Phrase("Length l1 of the keyway in the hub, mm")),
    "h": Question("h", Phrase("Height h of the key, mm")),
    "t1": Question("t1", Phrase("Depth t1 of the keyway in the shaft, mm")),
    "t2": Question("t2", Phrase("Depth t2 of the keyway in the hub, mm")),
    "r": Question("r", Phrase("Largest corner radius r of the keyway, mm")),
    "Ts": Question("Ts", Phrase("Symmetry tolerance Ts on the gauge's drawing, mm")),
}

_SYMMETRY = SizeTable(read_rows("standards.keyway", "symmetry_mm.csv"))


@dataclass(frozen=True)
class Joint:
    """`depth_symbols` are what this gauge's H_k or C is made of. `figures` lacks what nobody has given."""

    depth_symbols: tuple[str, ...]
    supplied: Mapping[str, Decimal]
    figures: Mapping[str, Figure]
    questions: tuple[Question, ...]
    notes: tuple[Phrase, ...]


def read_joint(
    marking: Marking, wording: Wording, workpiece: Workpiece, confirmations: Confirmations
) -> Joint:
    symbols = _depth_symbols(workpiece.gauge, wording.key)
    has_symmetry = workpiece.width.nominal <= END_OF_TABLE_2
    asked = symbols if has_symmetry else (*symbols, "Ts")
    supplied = _supplied(marking, asked, wording.key)
    if "l1" in asked and "l1" not in supplied:
        message = Phrase(
            "A plug for a taper key depends on the length of the hub's keyway. Add it as in l1=40."
        )
        raise IncompleteDesignation(message, [FIGURES["l1"]])
    for_diameter = standard_keyways(wording.key, wording.series, workpiece.diameter)
    fitting = [keyway for keyway in for_diameter if keyway.width == workpiece.width.nominal]
    figures = _tabulated(fitting, symbols, supplied, confirmations)
    if has_symmetry:
        tolerance = _SYMMETRY.row(workpiece.width.nominal).cells[workpiece.gauge]
        figures["Ts"] = Figure("Ts", tolerance, Unit.MM, Phrase("GOST 24109-80, table 3"))
    figures |= {name: Figure(name, value, Unit.MM, FROM_THE_MARKING) for name, value in supplied.items()}
    _check_possible(supplied, figures, workpiece)
    notes = []
    if not fitting:
        notes.append(not_standard(wording.key, workpiece.diameter, for_diameter))
    if missing := [symbol for symbol in symbols if symbol not in figures]:
        notes.append(_left_out(workpiece.gauge, missing, series_decides=len(fitting) > 1))
    if "Ts" not in figures:
        notes.append(
            Phrase(
                "Symmetry is left out: GOST 24109-80 gives its tolerance for widths up to 50 mm only. "
                "Add Ts=… in mm from the gauge's drawing."
            )
        )
    return Joint(symbols, supplied, figures, tuple(FIGURES[name] for name in asked), tuple(notes))


def _depth_symbols(gauge: Gauge, key: Key) -> tuple[str, ...]:
    if gauge == Gauge.PRISM:
        return ("t1", "r")
    return ("l1", "t2") if key == Key.TAPER else ("h", "t1")


def _supplied(marking: Marking, asked: tuple[str, ...], key: Key) -> dict[str, Decimal]:
    supplied = {}
    for name in FIGURES:
        if name not in marking.options:
            continue
        length = option_length(marking, name)
        if name in asked:
            supplied[name] = length
        elif name == "l1" and key != Key.TAPER:
            raise UnclearDesignation(Phrase("l1 is for taper keys only. Add key=taper or leave it out."))
        elif name != "l1":  # A prism may repeat the words of the same joint's plug.
            message = Phrase(
                "This gauge does not take %(name)s. It takes %(names)s.", name=name, names=", ".join(asked)
            )
            raise UnclearDesignation(message)
    return supplied


def _tabulated(
    fitting: list[StandardKeyway],
    symbols: tuple[str, ...],
    supplied: Mapping[str, Decimal],
    confirmations: Confirmations,
) -> dict[str, Figure]:
    """The tables' figures, unless the two Woodruff series both fit and would give different gauges."""
    candidates = [
        {name: keyway.figures[name] for name in symbols if name in keyway.figures and name not in supplied}
        for keyway in fitting
    ]
    # Only h − t1 counts on a plug, and only r − t1 on a prism.
    outcomes = {
        sum(-figure.value if name == "t1" else figure.value for name, figure in figures.items())
        for figures in candidates
    }
    if len(outcomes) != 1:
        return {}
    return {name: figure.settled_by(confirmations) for name, figure in candidates[0].items()}


def _check_possible(
    supplied: Mapping[str, Decimal], figures: Mapping[str, Figure], workpiece: Workpiece
) -> None:
    half_width = workpiece.width.nominal / 2
    bounds = dict.fromkeys(("h", "t1", "t2"), workpiece.diameter) | {"r": half_width, "Ts": Decimal(1)}
    for name, value in supplied.items():
        if name in bounds and value >= bounds[name]:
            message = Phrase(
                "%(name)s = %(value)s mm is too large for this keyway. Is it in millimetres?",
                name=name,
                value=value,
            )
            raise UnclearDesignation(message)
    if "h" in figures and "t1" in figures and figures["h"].value <= figures["t1"].value:
        message = Phrase(
            "A key %(height)s mm high does not stand out of a keyway %(depth)s mm deep. Check h and t1.",
            height=figures["h"].value,
            depth=figures["t1"].value,
        )
        raise UnclearDesignation(message)


def not_standard(key: Key, diameter: Decimal, keyways: tuple[StandardKeyway, ...]) -> Phrase:
    if not keyways:
        return Phrase(
            "GOST %(standard)s has no key for a diameter of %(diameter)s mm.",
            standard=KEY_STANDARDS[key],
            diameter=diameter,
        )
    return Phrase(
        "The width is unusual: for a diameter of %(diameter)s mm, GOST %(standard)s gives %(widths)s mm.",
        standard=KEY_STANDARDS[key],
        diameter=diameter,
        widths=listed(dict.fromkeys(keyway.width for keyway in keyways)),
    )


def _left_out(gauge: Gauge, missing: list[str], *, series_decides: bool) -> Phrase:
    feature = "H_k" if gauge == Gauge.PLUG else "C"
    if series_decides:
        return Phrase(
            "%(feature)s is left out: it depends on the Woodruff key's series. Add series=1 or series=2.",
            feature=feature,
        )
    return Phrase(
        "%(feature)s is left out: the key tables lack its figures. Add %(options)s in mm from the drawing.",
        feature=feature,
        options=" ".join(f"{symbol}=…" for symbol in missing),
    )
