"""A feature's budget, from its method, its equipment and the conditions."""

from collections.abc import Iterator
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from inspection.budgets.budget import USUAL_COVERAGE, Budget, Distribution, Line
from inspection.budgets.sources import Gap, Item, Sources, at_length
from inspection.budgets.thermal import thermal_lines
from inspection.budgets.threads import thread_lines
from inspection.methods.method import Conditions, Method, MethodKind
from inspection.methods.wires import groove_of
from standards.limits import Element, Feature

_STUDY = Phrase("repeatability, study № %(id)s of %(day)s")


def budget_for(
    element: Element,
    feature: Feature,
    method: Method,
    instrument_id: int | None,
    conditions: Conditions,
    sources: Sources,
) -> Budget:
    """For a length. It rests on the feature's size by its limits, so all its readings share it."""
    instrument, size = sources.equipment.get(instrument_id or 0), _size_of(feature)
    parts = [
        *instrument_lines(instrument, length_shown(element, feature, method), sources.assumed_um),
        *_master_lines(method, sources),
        *thermal_lines(size, conditions, sources.assumptions),
        *_scatter_and_own_lines(method, instrument, size, sources),
    ]
    if method.uses_probes:
        probes = sources.equipment.get(method.probe_set_id or 0)
        parts += thread_lines(element, float(method.probe_mm), probes, sources.assumptions)
    return Budget.of(parts)


def length_shown(element: Element, feature: Feature, method: Method) -> float:
    """The L of the instrument's a + b·L: what its own scale spans."""
    span = _size_of(feature)
    if method.uses_probes and method.probes_mm:
        probe = float(method.probe_mm)
        span += probe - groove_of(element).without_lead(probe, 0)
    return abs(span - float(method.master_mm or 0) - float(method.stylus_mm or 0))


def instrument_lines(
    instrument: Item | None, length_mm: float, assumed_um: Decimal | None = None
) -> Iterator[Line | Phrase]:
    if instrument and instrument.uncertainty_um is not None:
        expanded = at_length(instrument.uncertainty_um, instrument.um_per_m, length_mm)
        yield Line(Phrase("%(name)s: certificate", name=instrument.name), expanded, k=USUAL_COVERAGE)
    else:
        yield Phrase("the instrument's certificate")
        if assumed_um is not None:
            yield Line(Phrase("the laboratory's assumed U"), float(assumed_um), k=USUAL_COVERAGE)
    if instrument and instrument.resolution_um is not None:
        source = Phrase("%(name)s: resolution", name=instrument.name)
        yield Line(source, float(instrument.resolution_um) / 2, Distribution.RECTANGULAR)
    else:
        yield Phrase("the instrument's resolution")


def studies_behind(budget: Budget) -> list[int]:
    """Their ids."""
    sources = (line.source for line in budget.lines if line.source.template == _STUDY.template)
    return [int(str(dict(source.arguments)["id"])) for source in sources]


def _size_of(feature: Feature) -> float:
    limits = (feature.new_min, feature.new_max)
    return float(max((abs(limit) for limit in limits if limit is not None), default=0))


def _master_lines(method: Method, sources: Sources) -> Iterator[Line | Phrase]:
    if method.master_mm is None:
        return
    master = sources.equipment.get(method.master_id or 0)
    if master is None or master.uncertainty_um is None:
        yield Phrase("the certificate of the gauge blocks or master")
    else:
        expanded = at_length(master.uncertainty_um, master.um_per_m, abs(float(method.master_mm)))
        yield Line(Phrase("%(name)s: certificate", name=master.name), expanded, k=USUAL_COVERAGE)


def _scatter_and_own_lines(
    method: Method, instrument: Item | None, size_mm: float, sources: Sources
) -> Iterator[Line | Phrase]:
    own = [line for line in sources.own_lines if line.method in ("", method.kind)]
    if instrument and (scatter := instrument.scatter):
        own = [line for line in own if line.stands_for != Gap.REPEATABILITY]
        source = _STUDY.filled(id=scatter.study_id, day=scatter.found_on)
        # Each reading is judged alone, so nothing is gained by their number.
        yield Line(source, scatter.deviation_um, dof=scatter.dof)
    elif all(line.stands_for != Gap.REPEATABILITY for line in own):
        yield Phrase("repeatability, from a study of the instrument")
    if method.kind != MethodKind.TWO_BALLS:
        own = [line for line in own if line.stands_for != Gap.STYLUS]
    elif all(line.stands_for != Gap.STYLUS for line in own):
        yield Phrase("the uncertainty of the stylus constant")
    for line in own:
        value = at_length(line.value_um, line.um_per_m, size_mm)
        yield Line(Phrase.verbatim(line.name), value, Distribution(line.distribution), dof=line.dof)
