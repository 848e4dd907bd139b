"""Does scheduling by wear help? Workplaces under the product's rules, and under a fixed interval.

Run with `python -m tests.benchmarks.forecast_simulation`. The method is in docs/scheduling.md.
"""

import argparse
import math
import random
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import cache, partial

from gaugetrack.common.verdict import Verdict
from inspection.judging.verdicts import verdict_of, wear_used
from inspection.schedule.history import History, Visit, Worst, wear_paths
from inspection.schedule.lives import LIVES_CONSULTED, life_of
from inspection.schedule.planning import Terms, plan
from standards.catalogue import derive_limits

START = date(2021, 1, 1)
DAYS = (date(2026, 1, 1) - START).days
MEDIANS = (400, 900)
SIGMA_BETWEEN, SIGMA_WITHIN, NOISE = 0.7, 0.25, 0.04
BASE = Terms(months=12)

LIMITS = derive_limits("25H7")
GO, PATHS = LIMITS.element("GO").feature("size"), wear_paths(LIMITS)
ALLOWANCE = float(GO.new_min - GO.wear_limit)


@dataclass
class Outcome:
    inspections: int = 0
    days_beyond: float = 0
    gauges_replaced: int = 0


class Plant:
    """Each workplace has the same succession of gauges, whichever schedule is tried on it."""

    def __init__(self, median, workplaces, seed):
        self.workplaces, self.seed = workplaces, seed
        draw = random.Random(f"{seed} {median}")
        self._medians = [draw.lognormvariate(math.log(median), SIGMA_BETWEEN) for _ in range(workplaces)]
        self.life = cache(self._life)

    def _life(self, workplace, serial):
        draw = random.Random(f"{self.seed} {workplace} {serial}")
        return draw.lognormvariate(math.log(self._medians[workplace]), SIGMA_WITHIN)


def measured(day, wear, noise):
    value = GO.new_min - Decimal(f"{(wear + noise.gauss(0, NOISE)) * ALLOWANCE:.5f}")
    worn_out = verdict_of(GO, value) == Verdict.WORN_OUT
    worst = {"GO/size": Worst(value)}
    return Visit(START + timedelta(days=day), worst, not worn_out, worn_out, wear_used(GO, value))


def by_product(day, visits, lives, terms=BASE):
    return (plan(History(PATHS, visits), terms, lambda: lives[-LIVES_CONSULTED:]).due_date - START).days


def by_fixed_interval(interval, day, visits, lives):
    return day + interval


def run(plant, next_inspection):
    outcome, noise = Outcome(), random.Random(plant.seed)
    for workplace in range(plant.workplaces):
        day, serial, lives = 0, 0, []
        while day < DAYS:
            installed, life = day, plant.life(workplace, serial)
            visits = [measured(day, 0, noise)]
            while visits[-1].passed and (day := next_inspection(day, visits, lives)) < DAYS:
                visits.append(measured(day, (day - installed) / life, noise))
                outcome.inspections += 1
            outcome.days_beyond += max(0, min(day, DAYS) - installed - life)
            outcome.gauges_replaced += visits[-1].worn_out
            lives += filter(None, [life_of(History(PATHS, visits))])
            serial += 1
    return outcome


def fixed_with(plant, inspections):
    """The fixed interval, in days, that makes this many inspections in the five years, and its outcome.

    A whole number of inspections fits each workplace, so the two nearest numbers are mixed. Each is
    spread evenly over the five years, which is the best that a fixed interval can do with it.
    """
    each = inspections / plant.workplaces
    fewer, share = int(each), each % 1
    low, high = (run(plant, partial(by_fixed_interval, DAYS / (n + 1) + 1e-9)) for n in (fewer, fewer + 1))
    mixed = (a + share * (b - a) for a, b in zip(vars(low).values(), vars(high).values(), strict=True))
    return DAYS / (each + 1), Outcome(*mixed)


def compare(median, workplaces, seed):
    plant = Plant(median, workplaces, seed)
    product = run(plant, by_product)
    return product, *fixed_with(plant, product.inspections)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=[2, 3, 4], help="the rules were tuned on 1")
    parser.add_argument("--workplaces", type=int, default=2000)
    options = parser.parse_args()
    print("Gauge-days in service beyond the wear limit, for the same number of inspections\n")
    print("| Median life | Seed | Inspections | Fixed interval, days | Days, fixed | Days, by wear | Ratio |")
    print("|---|---|---|---|---|---|---|")
    for median in MEDIANS:
        for seed in options.seeds:
            product, interval, fixed = compare(median, options.workplaces, seed)
            print(
                f"| {median} | {seed} | {product.inspections:,} | {interval:.0f} | {fixed.days_beyond:,.0f} "
                f"| {product.days_beyond:,.0f} | {product.days_beyond / fixed.days_beyond:.2f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
