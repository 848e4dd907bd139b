"""Holding the first frame of an unknown resolution until a second frame shows that it was whole."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime

from devices.items import Item
from devices.resolution import are_alike, source_of


class SecondLook:
    """Passes items on in order. The answer to its own request is a witness only, never a reading."""

    def __init__(self, sink: Callable[[Item, datetime], None], is_known: Callable[[Item], bool]) -> None:
        self.has_asked = False
        self._sink = sink
        self._is_known = is_known
        self._held: list[tuple[Item, datetime]] = []
        self._answers: list[Item] = []
        self._tried: set[str] = set()

    @property
    def is_holding(self) -> bool:
        return bool(self._held)

    def take(self, items: list[Item], taken_at: datetime) -> None:
        """Items that came together stay together."""
        if self.has_asked:
            self._answers += items
        elif self._held or any(map(self._needs_witness, items)):
            self._held += [(item, taken_at) for item in items]
        else:
            for item in items:
                self._sink(item, taken_at)

    def channel_to_ask(self) -> str | None:
        """None if no witness is lacking; empty for all the channels of one frame."""
        held = [item for item, _ in self._held]
        lacking = [item for item in held if self._needs_witness(item) and not self._has_witness(item)]
        if not lacking:
            return None
        first, *others = lacking
        return "" if any(other.frame == first.frame for other in others) else first.channel

    def release(self) -> None:
        for item, taken_at in self._held:
            if self._needs_witness(item):
                self._tried.add(source_of(item))  # Later ones are for the resolution to judge.
                self._sink(replace(item, is_whole=self._has_witness(item)), taken_at)
            else:
                self._sink(item, taken_at)
        self._held, self._answers, self.has_asked = [], [], False

    def _needs_witness(self, item: Item) -> bool:
        return not (item.error or item.is_whole or source_of(item) in self._tried or self._is_known(item))

    def _has_witness(self, item: Item) -> bool:
        others = [*(held for held, _ in self._held if held is not item), *self._answers]
        second = next(
            (each for each in others if not each.error and source_of(each) == source_of(item)), None
        )
        return second is not None and are_alike(second.number, item.number)
