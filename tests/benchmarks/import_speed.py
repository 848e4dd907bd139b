"""Time and memory of `gaugetrack import gauges` into an empty one-PC installation. Needs Linux."""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

MOST_SECONDS, MOST_GROWTH, MOST_MEGABYTES = 10, 12, 500


def marking(chance):
    size = chance.randint(3, 180)
    thread = chance.choice(
        ["6", "8", "10", "12х1,5", "16", "16х1,5", "20", "20х1,5", "24х2", "30х2", "36", "42х3"]
    )
    return chance.choice(
        [
            f"Калибр-пробка {size}Н{chance.randint(7, 11)} ПР-НЕ",
            f"Скоба {size}{chance.choice(['h6', 'f7', 'e8', 'h9', 'd11'])}",
            f"{size}H7",
            f"Пробка М{thread}-{chance.choice('567')}Н{chance.choice(['', ' ПР', ' НЕ'])}",
            f"Кольцо М{thread}-{chance.choice(['6g', '6h', '8g'])} {chance.choice(['ПР', 'НЕ'])}",
            chance.choice(["Tr40x7-7e", "Tr32x6-7H", "keyway-plug 25H7 8JS9", "depth 50h11 scheme=1"]),
        ]
    )


def register(count):
    """Half of the gauges carry a date, and some of those are overdue."""
    chance = random.Random(count)
    lines = ["Инв. №;Наименование;Цех;Периодичность, мес.;Дата последнего контроля"]
    for serial in range(count):
        last = time.strftime("%d.%m.%Y", time.localtime(time.time() - chance.randint(1, 380) * 86_400))
        lines.append(f"{serial:06};{marking(chance)};Цех {serial % 20};12;{last if serial % 2 else ''}")
    return "\r\n".join(lines).encode("cp1251")


def run(folder, *arguments):
    """Seconds, and the peak of memory in megabytes."""
    environment = {**os.environ, "GAUGETRACK_DATA_DIR": folder, "DATABASE_URL": ""}
    with Path(folder, "log").open("w+", encoding="utf-8") as log:
        start = time.perf_counter()
        command = [sys.executable, "-m", "gaugetrack", *arguments]
        process = subprocess.Popen(command, env=environment, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            log.seek(0)
            sys.exit(log.read(2000))
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main():
    figures = []
    for count in (10_000, 100_000):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "register.csv")
            file.write_bytes(register(count))
            run(folder, "user", "list")
            figures.append(run(folder, "import", "gauges", str(file)))
        print(f"{count:>7,} gauges: {figures[-1][0]:5.1f} s, {figures[-1][1]:4.0f} MB", flush=True)
    (small, _), (large, megabytes) = figures
    if small > MOST_SECONDS or large > small * MOST_GROWTH or megabytes > MOST_MEGABYTES:
        sys.exit(f"The aims are {MOST_SECONDS} s, {MOST_GROWTH} times that, and {MOST_MEGABYTES} MB.")


if __name__ == "__main__":
    main()
