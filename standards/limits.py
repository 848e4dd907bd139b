"""The shapes that every standard produces: a set of elements, their features, and each limit's origin."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum
from typing import TypeAlias

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from standards.naming import code_label, formula_text, standard_label

# Figures that a laboratory has checked against its own copy of a standard, by `Figure.unconfirmed_key`.
Confirmations: TypeAlias = Mapping[str, Decimal]

# The formula of a groove's largest width, and the feature whose tolerance S is. Frozen limits hold both.
WIDEST_GROOVE, GROOVE_SYMMETRY = "b3 + S", "b3_symmetry"

MM_PER_INCH = Decimal("25.4")


class DesignationError(Refusal):
    """No standard here gives limits for the marking: it is not covered, or holds no designation.

    The subclasses are questions: the marking may well have limits, once somebody says what it means.
    """

    is_question = False

    def __init__(self, message: Phrase, *, code: str = "bad_designation") -> None:
        super().__init__(message, field="designation", code=code)


class UnclearDesignation(DesignationError):
    """The marking contradicts itself, has a slip, or has a word that may change its meaning."""

    is_question = True

    def __init__(self, message: Phrase) -> None:
        super().__init__(message, code="unclear_designation")


@dataclass(frozen=True)
class Choice:
    value: str
    label: Phrase


@dataclass(frozen=True)
class Question:
    """A `name=value` word that a form can ask for. Without `choices` the answer is a number."""

    name: str
    label: Phrase
    choices: tuple[Choice, ...] = ()


class IncompleteDesignation(DesignationError):
    """The marking lacks something that the user can supply by answering `questions`."""

    is_question = True

    def __init__(self, message: Phrase, questions: Iterable[Question]) -> None:
        super().__init__(message, code="incomplete_designation")
        self.questions = tuple(questions)


class Unit(StrEnum):
    MM = "mm"
    UM = "um"
    ARCMIN = "arcmin"
    INCH = "in"  # For figures only: a feature's length is always in millimetres.


class Wears(StrEnum):
    DOWN = "down"
    UP = "up"


class Notation(StrEnum):
    """How a drawing writes the new zone."""

    MINUS = "minus"  # 25.005 −0.004
    PLUS = "plus"  # 24.995 +0.004
    SYMMETRIC = "symmetric"  # 25.003 ±0.002


@dataclass(frozen=True)
class Figure:
    """One input of a formula.

    `unconfirmed_key` is set while nobody has checked the figure against the printed standard. It names
    the table cell, such as `iso286/v/24-30`, so one confirmation serves every gauge that uses the cell.
    """

    symbol: str
    value: Decimal
    unit: Unit
    source: Phrase
    unconfirmed_key: str = ""

    @property
    def shown_symbol(self) -> str:
        return formula_text(self.symbol)

    def settled_by(self, confirmations: Confirmations) -> "Figure":
        """The laboratory's own value in place of an unconfirmed one, if it has given one."""
        if not self.unconfirmed_key or self.unconfirmed_key not in confirmations:
            return self
        source = Phrase("%(source)s; confirmed by the laboratory", source=self.source)
        return replace(self, value=confirmations[self.unconfirmed_key], source=source, unconfirmed_key="")


@dataclass(frozen=True)
class Derivation:
    """How one figure of a feature was obtained. `inputs` includes what the other inputs rest on."""

    title: Phrase
    formula: str
    inputs: tuple[Figure, ...]
    result: Decimal
    source: Phrase
    note: Phrase | None = None

    @property
    def shown_formula(self) -> str:
        return formula_text(self.formula)


@dataclass(frozen=True)
class Span:
    low: Decimal
    high: Decimal


@dataclass(frozen=True)
class Feature:
    """One measurable size. A zone open on one side has None there; a pass needs every `main` feature."""

    name: str
    label: Phrase
    new_min: Decimal | None
    new_max: Decimal | None
    wear_limit: Decimal | None = None
    wears: Wears | None = None
    main: bool = True
    unit: Unit = Unit.MM
    notation: Notation = Notation.SYMMETRIC
    workpiece: Span | None = None
    derivations: tuple[Derivation, ...] = ()

    @property
    def unconfirmed(self) -> tuple[Figure, ...]:
        inputs = (figure for derivation in self.derivations for figure in derivation.inputs)
        return _distinct(figure for figure in inputs if figure.unconfirmed_key)

    @property
    def widened_by(self) -> str | None:
        """The feature whose unused tolerance widens this one's zone.

        The derivation tells it: a standard's frozen limits have that formula, and a drawing's do not.
        """
        is_groove = any(derivation.formula == WIDEST_GROOVE for derivation in self.derivations)
        return GROOVE_SYMMETRY if is_groove else None


class Shape(StrEnum):
    """What the element is like to measure."""

    PLUG = "plug"
    RING = "ring"
    SNAP = "snap"  # Also a plain gauge for a shaft, which may be a snap or a ring.
    FLAT = "flat"  # Prisms, depth gauges and whatever else has no diameter.


@dataclass(frozen=True)
class ThreadForm:
    """The nominal thread of an element, for measuring it over wires or balls. The angle is in degrees."""

    pitch: Decimal
    starts: int
    angle: Decimal


class CheckRole(StrEnum):
    ENTERS = "enters"  # Must screw right through a new ring; otherwise the ring is too small.
    NEW = "new"  # Must not enter a new ring; otherwise the ring is too large to pass as new.
    WEAR = "wear"  # Must not enter a ring in service; otherwise the ring is worn out.
    SETTING = "setting"  # An adjustable ring or a snap must fit it; otherwise it has to be set again.


@dataclass(frozen=True)
class CheckPlug:
    """A gauge of the same set by which an element is judged without a number. `mark` is as in КПР-НЕ."""

    code: str
    mark: str
    role: CheckRole


@dataclass(frozen=True)
class Element:
    """One working part of a gauge, such as the GO end of a plug.

    A gauge registered without a choice of elements gets the `default` ones. `aliases` are other
    spellings of the code, such as ПР for GO.
    """

    code: str
    label: Phrase
    features: tuple[Feature, ...]
    default: bool = True
    aliases: tuple[str, ...] = ()
    shape: Shape = Shape.FLAT
    thread: ThreadForm | None = None
    check_plugs: tuple[CheckPlug, ...] = ()

    @property
    def code_label(self) -> Phrase:
        return code_label(self.code)

    def feature(self, name: str) -> Feature | None:
        return next((feature for feature in self.features if feature.name == name), None)


@dataclass(frozen=True)
class Limits:
    """Every gauge element that a designation defines.

    `marked_elements` holds the codes that the typed marking singled out, as ПР does in `25H7 ПР`.
    `options` are further words that this marking could take; leaving one out gives the usual gauge.
    `remark` is what else was typed, such as a maker. It is neither stored nor compared.
    `inches` says that people read this gauge in inches. Its sizes here are exact millimetres all the same.
    """

    designation: str
    family: str
    standard: str
    elements: tuple[Element, ...]
    marked_elements: tuple[str, ...] = ()
    notes: tuple[Phrase, ...] = ()
    options: tuple[Question, ...] = ()
    remark: str = field(default="", compare=False)
    inches: bool = False

    @property
    def standard_label(self) -> Phrase:
        return standard_label(self.standard)

    @property
    def unconfirmed(self) -> tuple[Figure, ...]:
        features = (feature for element in self.elements for feature in element.features)
        return _distinct(figure for feature in features for figure in feature.unconfirmed)

    @property
    def usual_codes(self) -> tuple[str, ...]:
        """The elements of a gauge with this marking, unless its owner says otherwise."""
        return self.marked_elements or tuple(element.code for element in self.elements if element.default)

    def element(self, code: str) -> Element | None:
        """Find an element by its code, or by an alias that no other element shares."""
        wanted = code.strip().upper()
        found = [element for element in self.elements if element.code.upper() == wanted] or [
            element for element in self.elements if wanted in (alias.upper() for alias in element.aliases)
        ]
        return found[0] if len(found) == 1 else None


def _distinct(figures: Iterable[Figure]) -> tuple[Figure, ...]:
    return tuple({figure.unconfirmed_key: figure for figure in figures}.values())
