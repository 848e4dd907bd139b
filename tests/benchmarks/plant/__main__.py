import argparse
import tempfile
from contextlib import nullcontext
from operator import sub
from pathlib import Path

from tests.benchmarks.plant.history import history_table
from tests.benchmarks.plant.installations import plants, postgres_kept_in
from tests.benchmarks.plant.measuring import measure
from tests.benchmarks.plant.report import every_list_summary, table

DATABASES = ("sqlite", "postgresql")


def options():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.plant")
    parser.add_argument("--database", choices=DATABASES, help="both by default")
    parser.add_argument(
        "--gauges", type=int, nargs="+", default=[10_000, 100_000], help="sizes, each 10,000 or more"
    )
    parser.add_argument("--keep", type=Path, help="a folder to build the plants in, or to reuse them from")
    parser.add_argument("--rounds", type=int, default=60, help="60 by default; 0 only builds")
    parser.add_argument("--no-export", action="store_true", help="skip the longest step")
    parser.add_argument("--no-history", action="store_true", help="skip the import of past readings")
    parser.add_argument("--every-list", action="store_true", help="also try 15 filters in all 18 orders")
    parser.add_argument("--only-bulk", action="store_true", help="only the action on 1,000 gauges")
    return parser.parse_args()


def main(chosen):
    with nullcontext(chosen.keep) if chosen.keep else tempfile.TemporaryDirectory() as place:
        folder = Path(place).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        for database in [chosen.database] if chosen.database else DATABASES:
            with postgres_kept_in(folder) if database == "postgresql" else nullcontext() as postgres:
                built = plants(folder, database, chosen.gauges, postgres)
                if chosen.rounds:
                    figures = measure(
                        built,
                        rounds=chosen.rounds,
                        exports=not (chosen.no_export or chosen.only_bulk),
                        every_list=chosen.every_list,
                        only_bulk=chosen.only_bulk,
                    )
                    print(f"\n{database}\n\n{table(figures)}", flush=True)
                    if chosen.every_list:
                        print(f"\n{every_list_summary(figures)}", flush=True)
            if chosen.rounds and not (chosen.only_bulk or chosen.no_history):
                print(f"\n{history_table(database)}", flush=True)


def processor_ticks():
    """Those that the host of a virtual machine gave to others, and all."""
    ticks = [int(word) for word in Path("/proc/stat").read_text().split()[1:9]]
    return ticks[-1], sum(ticks)


if __name__ == "__main__":
    before = processor_ticks()
    main(options())
    stolen, total = map(sub, processor_ticks(), before)
    print(f"\nThe host took {stolen / total:.0%} of the processors' time.")
