"""Attribute agreement, after AIAG's Measurement Systems Analysis, 4th edition."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.studies.analysis.result import Criterion, Result, enough_parts, graded, rounded
from inspection.studies.analysis.table import Table

LEAST_PARTS = 20


def attribute(table: Table, references: Mapping[str, bool]) -> Result:
    """`references` says of each part whether it is good."""
    if unknown := [part for part in table.parts if part not in references]:
        message = Phrase(
            "The reference decision is missing for these parts: %(parts)s.", parts=", ".join(unknown[:50])
        )
        raise Refusal(message, code="incomplete")
    check_both_kinds([references[part] for part in table.parts])
    truth = [references[part] for part in table.parts for _trial in table.trials]
    said = {who: [bool(value) for cell in table.by(who) for value in cell] for who in table.appraisers}
    appraisers = [_appraiser(who, said[who], truth, len(table.trials)) for who in said]
    figures = {
        "parts": len(table.parts),
        "trials": len(table.trials),
        "appraisers": appraisers,
        "between": [{"pair": [a, b], "kappa": kappa(said[a], said[b])} for a, b in combinations(said, 2)],
    }
    return Result(figures, [*_criteria(appraisers), enough_parts(len(table.parts), LEAST_PARTS)])


def check_both_kinds(references: Sequence[bool]) -> None:
    if len(set(references)) < 2:
        message = Phrase("The study needs both good and bad parts, or it shows nothing.")
        raise Refusal(message, field="bad_parts", code="no_variation")


def kappa(first: Sequence[bool], second: Sequence[bool]) -> float | None:
    """Cohen's. It has no value if both always say one and the same."""
    count = len(first)
    agreed = sum(a == b for a, b in zip(first, second, strict=True))
    by_chance = sum(first) * sum(second) + (count - sum(first)) * (count - sum(second))
    return None if by_chance == count**2 else (agreed * count - by_chance) / (count**2 - by_chance)


def _appraiser(name: str, said: list[bool], truth: list[bool], trials: int) -> dict[str, Any]:
    parts = [slice(start, start + trials) for start in range(0, len(said), trials)]
    pairs = list(zip(said, truth, strict=True))
    return {
        "name": name,
        "kappa": kappa(said, truth),
        "consistency": 100 * sum(len(set(said[part])) == 1 for part in parts) / len(parts),
        "effectiveness": 100 * sum(said[part] == truth[part] for part in parts) / len(parts),
        "miss_rate": 100 * pairs.count((True, False)) / truth.count(False),
        "false_alarm_rate": 100 * pairs.count((False, True)) / truth.count(True),
    }


def _criteria(appraisers: list[dict[str, Any]]) -> Iterator[Criterion]:
    """The gauge is as good as it is in the worst hands."""
    right = Phrase(
        "Parts judged rightly in every trial: %(share)s %% at worst (%(who)s). "
        "From 90 %% is acceptable, from 80 %% marginal."
    )
    missed = Phrase(
        "Bad parts accepted: %(share)s %% at worst (%(who)s). Up to 2 %% is acceptable, up to 5 %% marginal."
    )
    alarms = Phrase(
        "Good parts rejected: %(share)s %% at worst (%(who)s). "
        "Up to 5 %% is acceptable, up to 10 %% marginal."
    )
    for text, figure, sign, acceptable, marginal in (
        (right, "effectiveness", -1, 90, 80),
        (missed, "miss_rate", 1, 2, 5),
        (alarms, "false_alarm_rate", 1, 5, 10),
    ):
        worst = max(sign * each[figure] for each in appraisers)
        who = ", ".join(each["name"] or "—" for each in appraisers if sign * each[figure] == worst)
        grade = graded(worst <= sign * acceptable, worst <= sign * marginal)
        yield Criterion(text.filled(share=rounded(abs(worst), 1), who=who), grade)
