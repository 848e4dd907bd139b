"""The bench page's cards: one for each feature, and one for an element's check plugs."""

from dataclasses import dataclass

from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import natural_order
from inspection.bench.cells import Cell, group_key
from inspection.bench.forms import MethodForm, method_form
from inspection.bench.methods import method_summary
from inspection.bench.models import Draft
from inspection.bench.plugs import PlugChoice, plug_choices
from inspection.judging.checks import result_words
from inspection.judging.measured import MeasuredFeature
from inspection.methods.method import DIRECT, Method
from standards.limits import CheckPlug, Element, Feature


@dataclass(frozen=True)
class PlacedCell:
    index: int
    cell: Cell
    plug: CheckPlug | None = None
    choice: PlugChoice | None = None

    @property
    def plug_numbers(self) -> list[str]:
        """With the one that was chosen, even if it is no longer fit."""
        numbers = (self.cell.gauge, *(self.choice.fit if self.choice else ()))
        return sorted(set(filter(None, numbers)), key=natural_order)

    @property
    def answers(self) -> list[tuple[str, Phrase]]:
        return (
            [("+", result_words(self.plug.role, True)), ("-", result_words(self.plug.role, False))]
            if self.plug
            else []
        )


@dataclass(frozen=True)
class Card:
    key: str
    element: Element
    cells: list[PlacedCell]
    feature: Feature | None = None
    method: Method = DIRECT

    @property
    def inches(self) -> bool:
        return self.cells[0].cell.inches

    @property
    def is_folded(self) -> bool:
        return all(placed.cell.optional and not placed.cell.text for placed in self.cells)

    @property
    def empty_zone(self) -> MeasuredFeature | None:
        return MeasuredFeature(self.element, self.feature, [], self.inches) if self.feature else None

    @property
    def summary(self) -> list[Phrase]:
        return (
            list(method_summary(self.method, self.element, self.feature, inches=self.inches))
            if self.feature
            else []
        )

    @property
    def form(self) -> MethodForm | None:
        if self.feature is None:
            return None
        by_plugs = self.feature.main and self.cells[0].cell.optional
        return method_form(inches=self.inches).showing(
            self.method, self.element, self.feature, by_plugs=by_plugs, index=self.cells[0].index
        )


def cards_of(draft: Draft) -> list[Card]:
    cells, methods, cards = list(enumerate(draft.cells)), draft.methods, []
    choices = plug_choices(draft.gauge)
    for element in draft.limits.elements:
        plugs = {plug.code: plug for plug in element.check_plugs}
        for feature in (None, *sorted(element.features, key=lambda feature: not feature.main)):
            key = group_key(element.code, feature.name if feature else "")
            if own := [
                PlacedCell(index, cell, plugs.get(cell.plug), choices.get(cell.plug))
                for index, cell in cells
                if cell.group == key
            ]:
                cards.append(Card(key, element, own, feature, methods.get(key, DIRECT)))
    return cards
