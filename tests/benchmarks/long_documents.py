"""Time and memory of the longest PDFs, asked of a real server on SQLite. Needs Linux.

python -m tests.benchmarks.long_documents [FOLDER_FOR_THE_PDFS]
"""

import copy
import io
import os
import subprocess
import sys
import tempfile
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import timedelta
from decimal import Decimal
from pathlib import Path

from pypdf import PdfReader

from tests.support import Server

GAUGES, RECORDS, MOST_MEGABYTES = 10_000, 2_000, 300
DOCUMENTS = {
    "schedule of 10,000 gauges in 4 shops": "documents/schedule/?lang=ru",
    "1,000 labels on sheets": "documents/labels/?location=Shop+1&size=a4-65",
    "1,000 labels on a roll": "documents/labels/?location=Shop+1&size=43x25",
    "passport of 2,000 records": "gauges/1/passport/?lang=ru",
}


def fill():
    """Runs inside the installation: one gauge with a long history, and its copies. Prints a token."""
    from django.utils import timezone

    from gaugetrack.accounts.actors import COMMAND_LINE
    from gaugetrack.accounts.services import token_issue, user_add
    from gaugetrack.registry.services import gauge_register
    from inspection.judging.readings import Reading
    from inspection.records.entry import Entry
    from inspection.records.services import inspection_record

    user = user_add(actor=COMMAND_LINE, username="manager", role="manager")
    gauge = gauge_register(actor=user, number="G-00000", designation="25H7", location="Shop 1")
    readings = [Reading("GO", "size", Decimal("25.003")), Reading("NOGO", "size", Decimal("25.021"))]
    record = inspection_record(actor=user, gauge=gauge, entry=Entry(readings)).record
    gauge.refresh_from_db()
    today = timezone.localdate()
    _copy(record, ({"date": today - timedelta(days=age)} for age in range(1, RECORDS)))
    _copy(
        gauge,
        (
            dict.fromkeys(("number", "number_key", "number_order"), f"G-{serial:05}")
            | {"location": f"Shop {(serial + 5000) // 3000}" if serial >= 1000 else "Shop 1"}
            | {"due_date": today - timedelta(days=serial % 300 - 100)}
            for serial in range(1, GAUGES)
        ),
    )
    print(token_issue(actor=user, user=user, name="Benchmark")[1])


def _copy(original, changes):
    def changed(fields):
        twin = copy.copy(original)
        vars(twin).update(fields, id=None)
        return twin

    type(original).objects.bulk_create(map(changed, changes))


def megabytes(pid, figure):
    with suppress(OSError, IndexError):  # The process has just ended.
        return int(Path(f"/proc/{pid}/status").read_text().split(f"{figure}:")[1].split()[0]) / 1024
    return 0


def children(pid):
    found = []
    for listing in Path(f"/proc/{pid}/task").glob("*/children"):
        with suppress(OSError):
            # Until it starts its own program, a child reports the server's memory.
            found += [
                child
                for child in listing.read_text().split()
                if b"child.py" in Path(f"/proc/{child}/cmdline").read_bytes()
            ]
    return found


def measured(server, token, path):
    """The PDF, the seconds, and the peak megabytes of the server and of its largest child."""
    request = urllib.request.Request(
        f"{server.url}/api/v1/{path}", headers={"Authorization": f"Token {token}"}
    )
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    started, child = time.monotonic(), 0
    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(lambda: opener.open(request).read())
        while not answer.done():
            child = max([child, *(megabytes(each, "VmHWM") for each in children(server.process.pid))])
            time.sleep(0.01)
    return answer.result(), time.monotonic() - started, megabytes(server.process.pid, "VmHWM"), child


def main(keep_in):
    most = 0
    with tempfile.TemporaryDirectory() as folder:
        environment = {**os.environ, "GAUGETRACK_DATA_DIR": folder, "DATABASE_URL": "", "REDIS_URL": ""}
        command = [sys.executable, "-m", "gaugetrack"]
        subprocess.run([*command, "migrate", "--verbosity=0"], env=environment, check=True)
        filling = [*command, "shell", "--no-imports", "-c", f"from {__spec__.name} import fill; fill()"]
        token = subprocess.check_output(filling, env=environment, text=True).strip()
        with Server(environment, Path(folder, "log")) as server:
            for name, path in DOCUMENTS.items():
                pdf, seconds, own, child = measured(server, token, path)
                most = max(most, own + child)
                size = f"{len(PdfReader(io.BytesIO(pdf)).pages)} pages, {len(pdf) / 2**20:.1f} MB"
                print(
                    f"{name} ({size}): {seconds:.1f} s, server {own:.0f} MB + child {child:.0f} MB",
                    flush=True,
                )
                if keep_in:
                    Path(keep_in, f"{name}.pdf").write_bytes(pdf)
    if most > MOST_MEGABYTES:
        sys.exit(f"The aim is {MOST_MEGABYTES} MB for the two together.")


if __name__ == "__main__":
    main(sys.argv[1] if sys.argv[1:] else None)
