"""What a gauge's past asks of an open inspection. The draft keeps it, to spare each reading a query."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any, Self

from gaugetrack.common.phrases import Phrase
from inspection.judging.checks import JudgedCheck
from inspection.judging.coverage import Aspect, aspects_worded, by_wear_plug_alone, coverage_of
from inspection.judging.drift import StoredWorst, moves_against_wear
from inspection.judging.readings import JudgedReading
from inspection.standing.cases import Case
from inspection.standing.rule import rings_without_a_full_pass
from inspection.standing.wording import full_pass_needed
from standards.limits import Limits
from standards.naming import listed


@dataclass(frozen=True)
class Lookback:
    failures: Sequence[int] = ()
    needs_release: bool = False
    faults: Sequence[Aspect] = ()
    unproven_rings: Sequence[str] = ()
    last_worst: StoredWorst = field(default_factory=dict)

    @classmethod
    def of(cls, case: Case, *, replacing: int | None = None) -> Self:
        failures = case.standing.failures
        return cls(
            failures=[each.record.id for each in failures],
            needs_release=not all(each.is_repaired for each in failures),
            faults=sorted({aspect for each in failures for aspect in each.unseen}),
            unproven_rings=sorted(
                rings_without_a_full_pass(case.history, by_wear_plug_alone(case.gauge.limits, ()))
            ),
            last_worst=last_worst(case, before=replacing),
        )

    def to_stored(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> Self:
        loaded = cls(**stored)
        return replace(loaded, faults=[Aspect(*each) for each in loaded.faults])

    def remarks(
        self,
        limits: Limits,
        readings: Sequence[JudgedReading],
        checks: Sequence[JudgedCheck],
        *,
        passes: bool,
    ) -> Iterator[Phrase]:
        yield from moves_against_wear(limits, self.last_worst, readings)
        if not passes:
            return
        looked_at = coverage_of(limits, readings, checks).looked_at
        if unseen := aspects_worded(limits, set(self.faults) - looked_at):
            yield Phrase("Not yet looked at again: %(names)s.", names=listed(unseen))
        if rings := by_wear_plug_alone(limits, looked_at).intersection(self.unproven_rings):
            yield full_pass_needed(limits, rings)
        if self.needs_release:
            yield Phrase("The gauge stays out of use until a manager releases it.")


def last_worst(case: Case, *, before: int | None = None) -> StoredWorst:
    """The most worn values last measured in this life. A failure that stands counts, even if void."""
    withdrawn = [each.record for each in case.standing.failures if not each.is_repaired]
    earlier = [each for each in (*case.standing.life, *withdrawn) if before is None or each.id < before]
    earlier.sort(key=lambda each: (each.day, each.id))
    return {key: worst for each in earlier for key, worst in case.rows[each.id].stored_worst.items()}
