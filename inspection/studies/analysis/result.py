from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from enum import StrEnum
from typing import Any, NamedTuple

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase


class Grade(StrEnum):
    """From the best to the worst."""

    ACCEPTABLE = "acceptable"
    MARGINAL = "marginal"
    UNACCEPTABLE = "unacceptable"

    @property
    def label(self) -> Phrase:
        return _WORDS[self][0]

    @property
    def advice(self) -> Phrase:
        return _WORDS[self][1]


_WORDS = {
    Grade.ACCEPTABLE: (Phrase("Acceptable"), Phrase("Every criterion is met: these results can be trusted.")),
    Grade.MARGINAL: (
        Phrase("Marginal"),
        Phrase("Rely on these results only where a wrong decision costs little, or improve and study again."),
    ),
    Grade.UNACCEPTABLE: (
        Phrase("Unacceptable"),
        Phrase("These results cannot be trusted. Find the cause, remove it and study again."),
    ),
}


class Criterion(NamedTuple):
    text: Phrase
    grade: Grade


@dataclass(frozen=True)
class Result:
    """`repeatability` is one reading's standard deviation, with its degrees of freedom."""

    figures: dict[str, Any]
    criteria: list[Criterion]
    repeatability: tuple[float, int] | None = None

    @property
    def grade(self) -> Grade:
        return max((criterion.grade for criterion in self.criteria), key=list(Grade).index)


def graded(acceptable: bool, marginal: bool) -> Grade:
    return Grade.ACCEPTABLE if acceptable else Grade.MARGINAL if marginal else Grade.UNACCEPTABLE


def enough_parts(count: int, least: int) -> Criterion:
    text = Phrase("Parts: %(count)s. With fewer than %(least)s, a study is marginal at best.")
    return Criterion(text.filled(count=count, least=least), graded(count >= least, True))


def rounded(value: float, places: int) -> Decimal:
    """Halves go up, as in the published tables."""
    return Decimal(
        f"{Decimal(repr(value)).scaleb(places).to_integral_value(ROUND_HALF_UP) / 10**places:.{places}f}"
    )


def significant(value: float, digits: int = 5) -> Decimal:
    return Decimal(f"{value:.{digits}g}")


def no_variation() -> Refusal:
    message = Phrase(
        "Repeated readings never differ, so repeatability cannot be estimated. "
        "The resolution is too coarse for this study, or the values were copied."
    )
    return Refusal(message, code="no_variation")


def check_tolerance(tolerance: Decimal) -> None:
    if tolerance <= 0:
        raise Refusal(Phrase("The tolerance must be greater than zero."), field="tolerance_mm")
