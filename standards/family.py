"""What a standard provides in order to be listed in the catalogue."""

import re
from typing import NamedTuple, Protocol, runtime_checkable

from gaugetrack.common.phrases import Phrase
from standards.limits import Confirmations, Limits
from standards.marking import Marking
from standards.preferences import System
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


class Claim(NamedTuple):
    """`body` reaches `derive` as `Marking.body`. `rest` is the text without all that the family took."""

    body: str
    rest: str


@runtime_checkable
class Claiming(Protocol):
    """A family that finds its own designation, words and cited standard before any other reads the text.

    The rest is read as usual: into words, codes, options and a remark, or else it is asked about.
    """

    def claim(self, text: str) -> Claim | None:
        """`text` is tidy, in the alphabet that was typed. It may raise `DesignationError`."""


@runtime_checkable
class Alternative(Protocol):
    """Another standard for the markings of the family named `instead_of`, which reads them for it.

    It gets a marking that holds its `citation`, and a bare one that it `recognises` where the laboratory
    prefers its `system`. Its canonical designations must hold the citation.
    """

    instead_of: str
    system: System
    citation: re.Pattern[str]
