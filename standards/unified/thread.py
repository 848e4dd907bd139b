"""A unified thread, its series and its canonical spelling. Lengths are in inches."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

from gaugetrack.common.phrases import Phrase
from standards.limits import UnclearDesignation
from standards.tables import read_rows

NUMBERED_SIZES = {number: Decimal("0.060") + Decimal("0.013") * number for number in (*range(7), 8, 10, 12)}
SERIES = {
    (Decimal(row["diameter_in"]), Decimal(row["tpi"])): row["series"]
    for row in read_rows("standards.unified", "series.csv")
}
GRADED_SERIES = ("UNC", "UNF", "UNEF")
_COARSE_CONSTANT_PITCHES = (4, 6, 8)
_NUMBERS = {diameter: number for number, diameter in NUMBERED_SIZES.items()}


def rounded(value: Decimal, places: int = 4) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


@dataclass(frozen=True)
class Thread:
    diameter: Decimal
    tpi: Decimal
    series: str
    fit: str  # The class, such as 2B.
    is_left: bool = False

    @property
    def pitch(self) -> Decimal:
        return 1 / self.tpi

    @property
    def grade(self) -> int:
        return int(self.fit[0])

    @property
    def is_internal(self) -> bool:
        return self.fit.endswith("B")

    @property
    def is_coarse_constant_pitch(self) -> bool:
        return self.series == "UN" and self.tpi in _COARSE_CONSTANT_PITCHES

    @property
    def name(self) -> str:
        """Without the hand, which changes no size."""
        return f"{pair_text(self.diameter, self.tpi)} {self.series}-{self.fit}"

    @property
    def designation(self) -> str:
        return f"{self.name}-LH" if self.is_left else self.name

    @property
    def key(self) -> str:
        return f"{self.diameter:.4f}-{self.tpi}-{self.series}-{self.fit}"


def size_text(diameter: Decimal) -> str:
    if diameter in _NUMBERS:
        return f"#{_NUMBERS[diameter]}"
    if diameter * 16 % 1:
        return f"{diameter:.4f}"
    return " ".join(str(part) for part in divmod(Fraction(diameter), 1) if part)


def pair_text(diameter: Decimal, tpi: Decimal) -> str:
    return f"{size_text(diameter)}-{tpi}"


def series_of(diameter: Decimal, tpi: Decimal, typed: str) -> str:
    """The series decides the length of engagement, and so the tolerance: a doubtful one is asked about."""
    listed = SERIES.get((diameter, tpi))
    if listed and typed in ("", "UN", listed):
        return listed
    if listed:
        message = Phrase("%(thread)s belongs to the series %(listed)s, not %(typed)s. Which is meant?")
        raise UnclearDesignation(message.filled(thread=pair_text(diameter, tpi), listed=listed, typed=typed))
    if typed == "UN" and tpi in _COARSE_CONSTANT_PITCHES:
        return typed
    if typed in ("UN", "UNS"):
        return "UNS"
    message = Phrase("%(thread)s is in no standard series. Check it; if it is a special thread, write UNS.")
    raise UnclearDesignation(message.filled(thread=pair_text(diameter, tpi)))
