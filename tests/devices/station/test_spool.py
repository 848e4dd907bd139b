import json
import shutil
import subprocess
import sys

import pytest

from devices.station.spool import Spool
from gaugetrack.common.errors import Refusal


def values(spool):
    return [reading["value"] for reading in spool.waiting(10_000)]


def identities(spool):
    return {(reading["run"], reading["sequence"]) for reading in spool.waiting(100)}


def test_readings_wait_in_order_across_a_restart_until_they_are_delivered(tmp_path):
    with Spool(tmp_path) as spool:
        for value in "abc":
            spool.append({"value": value})
        spool.remove_through(spool.waiting(1)[0]["sequence"])
        before = identities(spool)
    with Spool(tmp_path) as spool:
        assert identities(spool) == before
        spool.append({"value": "d"})
        assert values(spool) == ["b", "c", "d"]


def test_a_folder_restored_from_a_copy_never_repeats_an_identity(tmp_path):
    with Spool(tmp_path / "first"):
        pass
    shutil.copytree(tmp_path / "first", tmp_path / "copy")
    with Spool(tmp_path / "first") as first, Spool(tmp_path / "copy") as copy:
        first.append({})
        copy.append({})
        assert len(identities(first) | identities(copy)) == 2


def test_a_second_station_on_the_same_folder_is_refused(tmp_path):
    with Spool(tmp_path), pytest.raises(Refusal, match="already reading"), Spool(tmp_path):
        pass


def test_a_folder_that_cannot_be_made_is_refused(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(Refusal, match="cannot be used"), Spool(tmp_path / "file" / "spool"):
        pass


def test_a_damaged_spool_is_kept_aside_and_reading_goes_on(tmp_path, caplog):
    (tmp_path / "spool.sqlite3").write_bytes(b"rubbish" * 1000)
    with Spool(tmp_path) as spool:
        spool.append({"value": "a"})
        assert values(spool) == ["a"]
    assert [path.read_bytes() for path in tmp_path.glob("damaged-*/*.sqlite3")] == [b"rubbish" * 1000]
    assert "damaged" in caplog.text


def test_readings_that_a_full_disk_refuses_are_still_offered_and_written_later(tmp_path, caplog):
    with Spool(tmp_path) as spool:
        spool.append({"value": "a"})
        spool._file.execute("PRAGMA max_page_count=2")
        spool.append({"value": "b", "ballast": "x" * 10_000})
        spool.append({"value": "c"})
        assert values(spool) == ["a", "b", "c"]
        assert "held in memory" in caplog.text
        spool._file.execute("PRAGMA max_page_count=1000")
    with Spool(tmp_path) as spool:
        assert values(spool) == ["a", "b", "c"]


def test_a_kill_in_mid_write_keeps_every_finished_addition(tmp_path):
    script = (
        "import sys, pathlib, itertools\nfrom devices.station.spool import Spool\n"
        "with Spool(pathlib.Path(sys.argv[1])) as spool:\n"
        "    for n in itertools.count(): spool.append({'value': n}); print(n, flush=True)"
    )
    with subprocess.Popen([sys.executable, "-c", script, tmp_path], stdout=subprocess.PIPE) as writer:
        finished = [writer.stdout.readline() for _ in range(50)]
        writer.kill()
        finished += writer.stdout.readlines()
    with Spool(tmp_path) as spool:
        assert values(spool) in (list(range(len(finished))), list(range(len(finished) + 1)))


def test_a_refused_reading_is_kept_with_its_reason(tmp_path):
    with Spool(tmp_path) as spool:
        spool.set_aside({"value": "a"}, "Not yours.")
    assert json.loads(spool.refused_path.read_text()) == {"value": "a", "reason": "Not yours."}
