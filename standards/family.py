"""What a standard provides in order to be listed in the catalogue."""

import re
from typing import Protocol, runtime_checkable

from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, Limits
from standards.marking import Marking
from standards.title_parts import Title


class Family(Protocol):
    name: str
    rank: int  # Its place in lists. The first family that recognises a marking gets it.
    label: Phrase
    standard: str
    examples: tuple[str, ...]
    options: tuple[str, ...]  # The names allowed in `name=value`.

    def recognises(self, marking: Marking) -> bool:
        """Whether the marking is meant for this family, even if it is faulty."""

    def derive(self, marking: Marking, confirmations: Confirmations) -> Limits:
        """Parse the marking and compute its limits, or raise `DesignationError`."""


@runtime_checkable
class Titled(Protocol):
    """A family that names its gauges. Those of any other are called by their designation."""

    def title(self, limits: Limits) -> Title:
        """`limits` are frozen ones, of any release, with only the elements that the gauge has."""


@runtime_checkable
class Sifting(Protocol):
    """A family that lets the remark be taken out of a marking. Any other gets the marking whole."""

    # The words that it reads itself. Without any, the marking is taken to have a single size.
    own_words: tuple[re.Pattern[str], ...]
