"""Depth gauges for a keyway: d + t2 in a hub, t1 in a shaft."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from gaugetrack.common.numbers import number_text
from gaugetrack.common.phrases import Phrase
from standards import iso286
from standards.iso286.sizes import FROM_THE_MARKING
from standards.keyway.joint import FIGURES, not_standard
from standards.keyway.keys import standard_keyways
from standards.keyway.single import check_options, inner_size
from standards.keyway.wording import Gauge, Wording, option_length, series_needed
from standards.keyway.workpiece import read_joint_sizes
from standards.limits import Confirmations, Figure, IncompleteDesignation, Question, UnclearDesignation, Unit
from standards.marking import Marking
from standards.marking.numbers import NUMBER
from standards.plain.workpiece import Workpiece

DEPTH_LABELS = (Phrase("GO depth gauge"), Phrase("NOGO depth gauge"))
TOLERANCE = Question("T", Phrase("Upper deviation of the keyway's depth on the drawing, mm"))

_SIZE_WITH_DEVIATIONS = re.compile(rf"({NUMBER})(?:[ (]*(?:[+±]|-0\.)|[ (]+0[ /])")
_SMALLEST_USUAL_DIAMETER = 6
_NAMES = {Gauge.PLUG: ("keyway-hub-depth", "t2"), Gauge.PRISM: ("keyway-shaft-depth", "t1")}


@dataclass(frozen=True)
class Depth:
    """`workpiece` has the canonical designation. `options` are the figures that the marking may give."""

    workpiece: Workpiece
    options: tuple[Question, ...] = ()


def read_depth(marking: Marking, wording: Wording, sizes: str, confirmations: Confirmations) -> Depth:
    if stated := _SIZE_WITH_DEVIATIONS.match(sizes):
        if wording.gauge and stated[1].isdigit() and int(stated[1]) >= _SMALLEST_USUAL_DIAMETER:
            message = Phrase(
                "Is %(size)s the diameter or the depth? For a diameter, give the depth's deviation as in "
                "T=0.2. For a depth, leave out the word for a hub or shaft.",
                size=stated[1],
            )
            raise UnclearDesignation(message)
        return _stated(marking, sizes, confirmations)
    side, diameter, width = read_joint_sizes(sizes, wording.gauge)
    name, symbol = _NAMES[side]
    check_options(marking, ("d", "D", "b", "B", "key", "series", symbol, TOLERANCE.name))
    depth, series = _depth(marking, wording, symbol, diameter, width)
    depth = depth.settled_by(confirmations)
    if not 0 < depth.value < diameter / 2:
        message = Phrase(
            "%(name)s = %(value)s mm is too large for this keyway. Is it in millimetres?",
            name=symbol,
            value=depth.value,
        )
        raise UnclearDesignation(message)
    tolerance = _tolerance(marking)
    nominal = depth.value + (diameter if side == Gauge.PLUG else 0)
    iso286.check_size(nominal)
    size = f"{number_text(nominal, 0)} +{tolerance:f}"
    workpiece = inner_size(size, confirmations)
    grounds = (Figure("d", diameter, Unit.MM, FROM_THE_MARKING), depth, *workpiece.zone.figures)
    words = [name, f"{diameter:f}", *replace(wording, series=series).key_words]
    if symbol in marking.options:
        words.append(f"{symbol}={depth.value:f}")
    note = Phrase(
        "The gauge checks %(symbol)s = %(size)s +%(tolerance)s mm.",
        symbol="d + t2" if side == Gauge.PLUG else "t1",
        size=workpiece.zone.nominal,
        tolerance=tolerance,
    )
    workpiece = replace(
        workpiece,
        designation=" ".join([*words, f"{TOLERANCE.name}={tolerance:f}"]),
        zone=replace(workpiece.zone, figures=grounds),
        notes=(note, *workpiece.notes),
    )
    return Depth(workpiece, (FIGURES[symbol], TOLERANCE))


def _stated(marking: Marking, sizes: str, confirmations: Confirmations) -> Depth:
    """The marking gives the very size that is checked, so the key's table has no part."""
    if marking.options:
        message = Phrase(
            "The marking gives the depth with its deviations, so leave out %(name)s.",
            name=next(iter(marking.options)),
        )
        raise UnclearDesignation(message)
    workpiece = inner_size(sizes, confirmations)
    return Depth(replace(workpiece, designation=f"keyway-depth {workpiece.designation}"))


def _depth(
    marking: Marking, wording: Wording, symbol: str, diameter: Decimal, width: Decimal | None
) -> tuple[Figure, str]:
    """The depth, and the series of Woodruff key that it belongs to."""
    if symbol in marking.options:
        return Figure(symbol, option_length(marking, symbol), Unit.MM, FROM_THE_MARKING), wording.series
    keyways = standard_keyways(wording.key, wording.series, diameter)
    fitting = [keyway for keyway in keyways if width in (None, keyway.width)]
    if not fitting:
        message = Phrase(
            "%(cause)s Add %(symbol)s=… in mm from the drawing.",
            cause=not_standard(wording.key, diameter, keyways),
            symbol=symbol,
        )
        raise IncompleteDesignation(message, [FIGURES[symbol]])
    if len({keyway.depths[symbol].value for keyway in fitting}) > 1:
        raise series_needed()
    return fitting[0].depths[symbol], fitting[0].series


def _tolerance(marking: Marking) -> Decimal:
    if TOLERANCE.name not in marking.options:
        message = Phrase(
            "The tolerance of a keyway's depth is not built in. "
            "Add its upper deviation from the drawing, as in T=0.2."
        )
        raise IncompleteDesignation(message, [TOLERANCE])
    return option_length(marking, TOLERANCE.name)
