"""Time and memory of reading files at the limits and beyond them. Needs Linux.

Words given as arguments choose the files whose names have them.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from gaugetrack.common.errors import Refusal
from inspection.exchange.files.apart import table_read_apart
from inspection.exchange.files.columns import GAUGES
from inspection.exchange.files.sheets import column_letter
from inspection.exchange.files.table import Options

MOST_SECONDS, MOST_MEGABYTES = 15, 1000


def register(rows, columns):
    yield ["number", "designation", *(f"c{column}" for column in range(2, columns))]
    for row in range(rows):
        yield [f"П-{row}", f"Пробка {row % 180}H7", *(row % 7 + column for column in range(2, columns))]


def register_csv(rows, columns):
    return "\n".join(";".join(map(str, row)) for row in register(rows, columns)).encode()


def register_xlsx(files, rows, columns):
    letters, shared = [column_letter(column) for column in range(columns)], {}

    def cell(place, value):
        if isinstance(value, str):
            return f'<c r="{place}" s="0" t="s"><v>{shared.setdefault(value, len(shared))}</v></c>'
        return f'<c r="{place}" s="0"><v>{value}</v></c>'

    lines = [
        f"<row>{''.join(map(cell, (f'{letter}{line}' for letter in letters), row))}</row>"
        for line, row in enumerate(register(rows, columns), 1)
    ]
    return files.raw_xlsx(lines, shared)


def register_ods(files, rows, columns):
    return files.ods_of([(1, [(1, cell) for cell in row]) for row in register(rows, columns)])


# Each with whether it is to be refused.
FILES = {
    "xlsx, a long note on 100,000 rows": (True, lambda files: files.xlsx_of_one_note(100_000)),
    "xls, a long note on 65,000 rows": (True, lambda files: files.xls_of_one_note(65_000)),
    "JSON, a long note on 400,000 readings": (True, lambda files: files.json_of_one_note(400_000)),
    "ods, 60 sheets of 500,000 rows": (True, lambda files: files.ods_of(*[[(500_000, [(1, "a")])]] * 60)),
    "xlsx, 600,000 rows of 10 cells": (True, lambda files: register_xlsx(files, 600_000, 10)),
    "ods, 600,000 rows of 5 cells": (True, lambda files: register_ods(files, 600_000, 5)),
    "csv, 600,000 rows of 10 cells": (True, lambda files: register_csv(600_000, 10)),
    "csv, 300,000 rows of 45 cells": (True, lambda files: register_csv(300_000, 45)),
    "csv, one line of separators": (True, lambda files: b"," * 49 * 2**20),
    "JSON, 12 million objects": (True, lambda files: json.dumps([{}] * 12_000_000).encode()),
    "xls, a far cell on 12 sheets": (True, lambda files: files.xls_of([{(0, 0): 1, (65_535, 255): 1}] * 12)),
    "xlsx, 500,000 rows of 10 cells": (False, lambda files: register_xlsx(files, 500_000, 10)),
    "xlsx, 500,000 rows of 15 cells": (False, lambda files: register_xlsx(files, 500_000, 15)),
    "csv, 500,000 rows of 20 cells": (False, lambda files: register_csv(500_000, 20)),
}


def make(name, path):
    import django

    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from tests.inspection.exchange import unfolding

    Path(path).write_bytes(FILES[name][1](unfolding))


def read(name, path):
    content, start, is_refused = Path(path).read_bytes(), time.perf_counter(), False
    try:
        outcome = f"{len(table_read_apart(content, GAUGES, Options(), lambda line: None).rows)} rows"
    except Refusal as refusal:
        outcome, is_refused = str(refusal), True
    seconds = time.perf_counter() - start
    own, child = (resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    print(
        f"{name:40}{len(content) / 2**20:5.1f} MB file, {seconds:5.1f} s (CPU {child.ru_utime:4.1f}), "
        f"reader {child.ru_maxrss // 1024:3} MB, caller {own.ru_maxrss // 1024:3} MB: {outcome}"
    )
    is_within = seconds <= MOST_SECONDS and (own.ru_maxrss + child.ru_maxrss) / 1024 <= MOST_MEGABYTES
    sys.exit(is_refused != FILES[name][0] or (is_refused and not is_within))


def apart(step, name, path):
    """A process inherits its parent's peak of memory, so this one does nothing large itself."""
    program = f"import sys; from {__spec__.name} import {step}; {step}(*sys.argv[1:])"
    return subprocess.run([sys.executable, "-c", program, name, path], check=False).returncode


def main():
    names = [name for name in FILES if not sys.argv[1:] or any(word in name for word in sys.argv[1:])]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "file")
        if missed := [name for name in names if apart("make", name, path) or apart("read", name, path)]:
            sys.exit(f"Not read, or not refused in {MOST_SECONDS} s and {MOST_MEGABYTES} MB: {missed}")


if __name__ == "__main__":
    main()
