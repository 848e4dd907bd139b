"""GOST 24997-2004 is a modified ISO 1502. Only the pitch diameters are known to be the same in both."""

from collections.abc import Iterator
from dataclasses import replace

from gaugetrack.common.phrases import Phrase
from standards.doubted_rules import doubted_rule, resting_on
from standards.limits import Confirmations, DesignationError, Element, Feature, Unit
from standards.marking import Marking, Word
from standards.metric.formulas import FORMULAS
from standards.metric.standard import UNTABULATED_STANDARDS, MetricThread, is_tight
from standards.threads.designation import Thread
from standards.threads.kinds import FIRST_SORTING_KIND, KINDS
from standards.threads.table import Table

CITATION = "ISO 1502"
# Those that describe the workpiece. The rest are allowances of GOST 24997.
OPTIONS = ("es", "Td2", "Td", "EI", "TD2", "TD1", "engagement")

_PACKAGE = "iso1502"
_DIAMETERS = frozenset({"pitch_diameter", "size", "major", "minor"})
# No published size was found for the setting plugs of snaps.
_UNPUBLISHED_KINDS = frozenset({"8", "10"})
_FINEST_GRADE = 3


class IsoMetricThread(MetricThread):
    name = "iso-metric-thread"
    standard = "ISO 1502:1996"
    formulas = {number: row for number, row in FORMULAS.items() if number < FIRST_SORTING_KIND}

    def __init__(self) -> None:
        super().__init__()
        source = Phrase("ISO 1502 (W_GO and W_NG as in GOST 24997-2004)")
        self.gauge_tolerances = Table(_PACKAGE, "gauge_tolerances_um", source, Unit.UM)
        source = Phrase("GOST 24997-2004, in place of ISO 1502's table of plain gauges")
        self.plain_snaps = Table(_PACKAGE, "plain_snap_tolerances_um", source, Unit.UM)
        self.plain_plugs = Table(_PACKAGE, "plain_plug_tolerances_um", source, Unit.UM)

    @property
    def figure_prefixes(self) -> tuple[str, ...]:
        return (*super().figure_prefixes, f"{_PACKAGE}/")

    def table(self, number: int) -> Phrase:
        return Phrase("ISO 1502, by the formulas of GOST 24997-2004, table %(table)s", table=number)

    def designation(self, thread: Thread) -> str:
        return thread.designation(self.size_text(thread), CITATION)

    def read(self, marking: Marking) -> Thread:
        if marking.cited_standards & UNTABULATED_STANDARDS:
            raise _only_in_gost()
        thread = super().read(marking)
        is_sorted = thread.option("groups") or Word.SORTING in marking.words
        if is_tight(thread) or is_sorted or thread.field.grade < _FINEST_GRADE:
            raise _only_in_gost()
        return thread

    def takes(self, option: str) -> bool:
        return option in OPTIONS

    def finished(self, element: Element, confirmations: Confirmations) -> Element:
        diameters = (feature for feature in element.features if feature.name in _DIAMETERS)
        return replace(
            element, features=tuple(_vouched(element.code, each, confirmations) for each in diameters)
        )

    def notes(self, thread: Thread) -> Iterator[Phrase]:
        yield Phrase(
            "Only the pitch diameters are known to follow ISO 1502. The other diameters are those of "
            "GOST 24997-2004 and are unconfirmed; the profile, the pitch and the lengths are left out."
        )
        if not thread.is_internal:
            yield Phrase("Adjustable rings 4 and 14 have no pitch-diameter limits either.")


def _vouched(code: str, feature: Feature, confirmations: Confirmations) -> Feature:
    mark = KINDS[int(code)].numbered_mark
    if feature.name in ("major", "minor"):
        doubt = Phrase("The major and minor diameters of %(mark)s follow GOST 24997-2004", mark=mark)
        return resting_on(feature, doubted_rule(f"{_PACKAGE}/kind-{code}/diameters", doubt, confirmations))
    if code in _UNPUBLISHED_KINDS:
        doubt = Phrase("The pitch diameter of %(mark)s follows GOST 24997-2004", mark=mark)
        return resting_on(feature, doubted_rule(f"{_PACKAGE}/kind-{code}/pitch", doubt, confirmations))
    return feature


def _only_in_gost() -> DesignationError:
    message = Phrase(
        "Nothing was found in ISO 1502 for grade 2, or for interference, transition, plastic or sorted "
        "threads. If the gauge is made to GOST 24997, cite that; otherwise use a laboratory's table."
    )
    return DesignationError(message)
