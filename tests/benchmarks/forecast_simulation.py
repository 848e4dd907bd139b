"""Does scheduling by risk help? Invented workplaces under the product's rules, and under fixed intervals.

Run with `python -m tests.benchmarks.forecast_simulation`. The method is in docs/scheduling.md.
"""

import argparse
import heapq
import sys
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from statistics import fmean

from gaugetrack.common.verdict import Verdict
from inspection.judging.verdicts import verdict_of, wear_used
from inspection.schedule.history import History, Visit, Worst, wear_paths
from inspection.schedule.planning import Terms, assess
from inspection.schedule.replay import Memory
from standards.catalogue import derive_limits
from tests.benchmarks.invented_wear import DAYS, Workplace, even, uneven

START = date(2020, 1, 1)
LEARNING_DAYS = 800
LIMITS = derive_limits("25H7")
GO, PATHS = LIMITS.element("GO").feature("size"), wear_paths(LIMITS)
ALLOWANCE = float(GO.new_min - GO.wear_limit)

USUAL = {
    "even, 400": even(400),
    "even, 900": even(900),
    "uneven, 400": uneven(400),
    "uneven, 900": uneven(900),
}
UNUSUAL = {
    "even, 150": even(150),
    "even, 3,000": even(3000),
    "noise of 8 %": even(900, noise=0.08),
    "no noise": even(900, noise=0),
    "faster at the end": even(900, power=1.5),
    "idle a third of the time": even(600, idle_share=0.33),
    "unlike gauges": even(900, within=0.5),
    "wild loads": uneven(600, power=0.5, load_sigma=0.8),
    "check plugs only": even(900, has_readings=False),
}
# Inspections and worn days, as multiples of a yearly round's.
AIMS = {"even, 900": (1.7, 0.04), "uneven, 400": (2.9, 0.085)}
LEAST_ALLOWANCE = 0.88
BANDS = (0, 0.01, 0.03, 0.07, 0.2, 1)
# A band in which fewer worn gauges are expected says more of luck than of the model.
FEWEST_EXPECTED = 10


@dataclass
class Outcome:
    """`used` is each withdrawn gauge's share of its allowance. `stated` pairs risks with what was found."""

    inspections: int = 0
    worn_days: int = 0
    used: list = field(default_factory=list)
    stated: list = field(default_factory=list)


@dataclass
class InUse:
    serial: int
    installed: int
    life: float
    visits: list = field(default_factory=list)
    curve: object = None


def reading(wear):
    return GO.new_min - Decimal(f"{wear * ALLOWANCE:.5f}")


def measured(day, wear, has_readings):
    value = reading(wear)
    worn_out = verdict_of(GO, value) == Verdict.WORN_OUT
    if not has_readings:
        return Visit(START + timedelta(days=day), {}, not worn_out, worn_out)
    worst = {"GO/size": Worst(value)}
    return Visit(START + timedelta(days=day), worst, not worn_out, worn_out, wear_used(GO, value))


def run(workplaces, *, interval=None, follows_advice=True, terms=Terms()):  # noqa: B008
    """All workplaces in the order of time, since each learns from the others. `interval` is in days."""
    outcome, memory = Outcome(), Memory()
    gauges = [InUse(0, 0, place.life(0)) for place in workplaces]
    # The first gauges arrive over a year, so that a round does not fall on the same day everywhere.
    for number, gauge in enumerate(gauges):
        gauge.installed = number * 365 // len(gauges)
    queue = [(gauge.installed, number) for number, gauge in enumerate(gauges)]
    while queue:
        day, number = heapq.heappop(queue)
        place, gauge = workplaces[number], gauges[number]
        if day >= DAYS:
            outcome.worn_days += _worn_days(place, gauge, DAYS)
            continue
        wear = place.wear(gauge.life, gauge.installed, day)
        visit = measured(day, wear + place.error(gauge.serial, day), place.conditions.has_readings)
        if gauge.visits and day >= LEARNING_DAYS:
            outcome.inspections += 1
            if gauge.curve:
                outcome.stated.append((gauge.curve.on(visit.day), visit.worn_out))
        gauge.visits.append(visit)
        wait, is_withdrawn = interval, not visit.passed
        if follows_advice:
            history = History(PATHS, gauge.visits)
            prior = memory.learn((number, gauge.serial), number, history)
            if visit.passed:
                plan, gauge.curve = assess(history, terms, prior)
                wait = interval or (plan.due_date - visit.day).days
                is_withdrawn = plan.outlook.advice_reason is not None
        if is_withdrawn:
            outcome.worn_days += _worn_days(place, gauge, day)
            outcome.used += [min(1, wear)] if day >= LEARNING_DAYS else []
            gauges[number], wait = InUse(gauge.serial + 1, day, place.life(gauge.serial + 1)), 0
        heapq.heappush(queue, (day + wait, number))
    return outcome


def _worn_days(place, gauge, until):
    return max(0, until - max(LEARNING_DAYS, place.worn_on(gauge.life, gauge.installed)))


def plant(conditions, count, seed):
    return [Workplace(conditions, f"{seed} {conditions.median} {number}") for number in range(count)]


def compare(conditions, count, seed):
    """By risk; a yearly round; and the fixed interval of the same effort, with the same advice to replace."""
    workplaces = plant(conditions, count, seed)
    product = run(workplaces)
    interval = round(count * (DAYS - LEARNING_DAYS) / product.inspections)
    return product, run(workplaces, interval=365, follows_advice=False), run(workplaces, interval=interval)


def calibration(stated):
    """For each band: its inspections, their mean stated risk, and the share found worn."""
    for low, high in pairwise(BANDS):
        if band := [(risk, worn) for risk, worn in stated if low < risk <= high]:
            yield low, high, len(band), fmean(risk for risk, _ in band), fmean(worn for _, worn in band)


def report(cases, count, seeds):
    """Prints two tables, and returns the aims that were missed."""
    missed, stated = [], {name: [] for name in cases}
    print("Inspections, worn days (both as multiples of a yearly round's) and allowance used\n")
    print("| Wear, median life | Seed | By risk | Fixed interval, same advice |\n|---|---|---|---|")
    for name, conditions in cases.items():
        for seed in seeds:
            product, yearly, fixed = compare(conditions, count, seed)
            ours, theirs = (
                (each.inspections / yearly.inspections, each.worn_days / yearly.worn_days, fmean(each.used))
                for each in (product, fixed)
            )
            cells = " | ".join("{:.2f}, {:.3f}, {:.0%}".format(*each) for each in (ours, theirs))
            print(f"| {name} | {seed} | {cells} |", flush=True)
            stated[name] += product.stated
            if name in AIMS and (
                ours[0] > AIMS[name][0] or ours[1] > AIMS[name][1] or ours[2] < LEAST_ALLOWANCE
            ):
                missed.append(f"{name}, seed {seed}")
    print("\n| Wear, median life | Band | Inspections | Stated | Found worn |\n|---|---|---|---|---|")
    for name in cases:
        for low, high, size, risk, found in calibration(stated[name]):
            if size * max(risk, found) >= FEWEST_EXPECTED:
                print(f"| {name} | {low:.0%} to {high:.0%} | {size:,} | {risk:.1%} | {found:.1%} |")
                if name in USUAL and not risk / 2 <= found <= risk * 2:
                    missed.append(f"{name}, calibration at {risk:.1%}")
    return missed


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[2, 3, 4], help="the model was tuned on 1")
    parser.add_argument("--workplaces", type=int, default=500)
    parser.add_argument("--unusual", action="store_true", help="wear unlike that of the aims")
    options = parser.parse_args()
    if missed := report(UNUSUAL if options.unusual else USUAL, options.workplaces, options.seeds):
        sys.exit("Aims missed: " + "; ".join(missed))


if __name__ == "__main__":
    main()
