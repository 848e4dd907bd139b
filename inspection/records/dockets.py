"""What a manager needs to see to decide on a gauge: the failure and the later readings side by side."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge
from inspection.judging.checks import JudgedCheck
from inspection.judging.coverage import Aspect
from inspection.judging.drift import moves_against_wear
from inspection.judging.measured import MeasuredFeature
from inspection.judging.naming import element_name
from inspection.judging.readings import JudgedReading
from inspection.judging.verdicts import limits_of
from inspection.ledger.models import Inspection
from inspection.records.decisions import case_mark, objection_to_release
from inspection.standing.cases import Case, case_of
from inspection.standing.rule import Failure
from inspection.standing.wording import FAILURES_SHOWN, questions_for_the_manager
from standards.inches import Ruler
from standards.limits import Feature, Unit, Wears


@dataclass(frozen=True)
class ComparedReading:
    element: Phrase
    feature: Feature
    then: JudgedReading
    now: JudgedReading | None
    inches: bool = False

    @property
    def ruler(self) -> Ruler:
        return Ruler(self.feature, self.inches)

    @property
    def zone(self) -> tuple[Decimal | None, Decimal | None]:
        feature, limits = self.feature, limits_of(self.feature)
        return (
            None if feature.new_min is None else limits[0],
            None if feature.new_max is None else limits[-1],
        )

    @property
    def difference(self) -> Decimal | None:
        """In µm for a metric length, otherwise in the ruler's unit."""
        if self.now is None:
            return None
        difference = self.now.value - self.then.value
        return round(difference * 1000, 1) if self.ruler.unit == Unit.MM else self.ruler.amount(difference)


@dataclass(frozen=True)
class ComparedCheck:
    element: Phrase
    then: JudgedCheck
    now: JudgedCheck | None


@dataclass(frozen=True)
class Comparison:
    failure: Inspection
    later: Inspection | None
    is_repaired: bool
    readings: list[ComparedReading]
    checks: list[ComparedCheck]
    remarks: list[Phrase]


@dataclass(frozen=True)
class Docket:
    """`held` is the latest record if it awaits a decision. `objection` is why no release is possible yet."""

    gauge: Gauge
    mark: str
    questions: list[Phrase]
    comparisons: list[Comparison]
    held: Inspection | None
    confirms_a_void: bool
    objection: Phrase | None


def docket_of(gauge: Gauge) -> Docket:
    case = case_of(gauge, excused=False)
    failures, latest = case.standing.failures, case.latest
    return Docket(
        gauge=gauge,
        mark=case_mark(case),
        questions=questions_for_the_manager(case),
        comparisons=[_comparison(case, failure) for failure in failures[-FAILURES_SHOWN:]],
        held=latest if latest is not None and latest.awaits_decision else None,
        confirms_a_void=any(failure.is_withdrawn for failure in failures),
        objection=objection_to_release(case),
    )


def _comparison(case: Case, failure: Failure) -> Comparison:
    row, answer = case.rows[failure.record.id], failure.witness or next(iter(failure.later_passes), None)
    later = None if answer is None else case.rows[answer.id]
    remarks = []
    if later is not None and not failure.is_repaired:
        remarks = list(moves_against_wear(later.limits, row.stored_worst, later.readings))
    return Comparison(
        row, later, failure.is_repaired, [*_readings(row, later)], [*_checks(row, later)], remarks
    )


def _readings(failure: Inspection, later: Inspection | None) -> Iterator[ComparedReading]:
    """Of what failed; of everything, if no reading did."""
    faults = failure.coverage.faults
    for measured in failure.measured_features:
        element, feature = measured.element, measured.feature
        if Aspect(element.code, feature.name) in faults or not any(each.feature for each in faults):
            extreme = min if _is_worst_below(measured) else max
            again = [each for each in later.readings if each.is_of(element, feature)] if later else []
            then = extreme(measured.readings, key=lambda each: each.value)
            now = extreme(again, key=lambda each: each.value, default=None)
            yield ComparedReading(element_name(element), feature, then, now, measured.inches)


def _is_worst_below(measured: MeasuredFeature) -> bool:
    failing = [each.value for each in measured.readings if not each.verdict.passes]
    return min(failing) < limits_of(measured.feature)[0] if failing else measured.feature.wears == Wears.DOWN


def _checks(failure: Inspection, later: Inspection | None) -> Iterator[ComparedCheck]:
    again = {(each.check.element, each.plug.code): each for each in (later.checks if later else ())}
    for element in failure.limits.elements:
        for each in failure.checks:
            if each.check.element == element.code and not each.verdict.passes:
                yield ComparedCheck(element_name(element), each, again.get((element.code, each.plug.code)))
