"""The workpiece's deviations and tolerances: from the marking's words, else from the tables."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.limits import (
    Confirmations,
    Figure,
    IncompleteDesignation,
    UnclearDesignation,
    Unit,
)
from standards.threads.designation import Thread
from standards.threads.options import QUESTIONS

FROM_MARKING = Phrase("From the marking")


@dataclass(frozen=True)
class Need:
    """A figure that the formulas need. `tabulated` is None where the tables do not hold it."""

    symbol: str
    tabulated: Figure | None


def supplied(thread: Thread, needs: Sequence[Need], designation: str) -> list[Figure]:
    """Every needed figure, or a question for each one that is missing."""
    figures = {need.symbol: given(thread, need.symbol) or need.tabulated for need in needs}
    if missing := [symbol for symbol, figure in figures.items() if figure is None]:
        message = Phrase(
            "The tables lack some figures for %(designation)s. Check the pitch and the class, "
            "or add these in µm from the thread's standard: %(words)s.",
            designation=designation,
            words=" ".join(f"{symbol}=…" for symbol in missing),
        )
        raise IncompleteDesignation(message, (QUESTIONS[symbol] for symbol in missing))
    return [figure for figure in figures.values() if figure is not None]


def given(thread: Thread, name: str, unit: Unit = Unit.UM, symbol: str = "") -> Figure | None:
    text = thread.option(name)
    return Figure(symbol or name, Decimal(text), unit, FROM_MARKING) if text else None


def overridden(thread: Thread, needs: Sequence[Need]) -> list[Phrase]:
    return [
        Phrase(
            "The marking's %(name)s=%(given)s is used in place of the tables' %(tabulated)s µm.",
            name=need.symbol,
            given=own.value,
            tabulated=need.tabulated.value,
        )
        for need in needs
        if need.tabulated and (own := given(thread, need.symbol)) and own.value != need.tabulated.value
    ]


def check_clearance(thread: Thread) -> None:
    """A forgotten minus would move every gauge of the set."""
    deviation = given(thread, "EI" if thread.is_internal else "es")
    if deviation and (deviation.value < 0 if thread.is_internal else deviation.value > 0):
        message = Phrase(
            "Position %(position)s leaves a clearance, so %(name)s=%(value)s has the wrong sign.",
            position=thread.field.position,
            name=deviation.symbol,
            value=deviation.value,
        )
        raise UnclearDesignation(message)


def zero_deviation(thread: Thread) -> Figure | None:
    """Positions H and h are zero by definition, whatever the pitch."""
    if thread.field.position not in ("H", "h"):
        return None
    source = Phrase("Position %(position)s has no deviation", position=thread.field.position)
    return Figure("EI" if thread.is_internal else "es", Decimal(0), Unit.UM, source)


def settled(figure: Figure, key: str, source: Phrase, confirmations: Confirmations) -> Figure:
    """The same figure, put in doubt under `key` until the laboratory has confirmed it."""
    return Figure(figure.symbol, figure.value, figure.unit, source, key).settled_by(confirmations)
