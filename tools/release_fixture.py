"""Makes this release's fixture for upgrade tests: `python -m tools.release_fixture`.

It writes a small SQLite database of an invented laboratory, and what any later release must find in it.
Run it for each release. A published release's fixture is never made again.
"""

import gzip
import json
import os
import tempfile
import tomllib
from pathlib import Path

import django
from django.db import connection

ROOT = Path(__file__).resolve().parent.parent
FIXTURES = ROOT / "tests/upgrade/fixtures"


def main() -> None:
    version = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
    with tempfile.TemporaryDirectory() as folder:
        for name in [name for name in os.environ if name.startswith(("GAUGETRACK_", "EMAIL_"))]:
            del os.environ[name]
        os.environ.update(
            DJANGO_SETTINGS_MODULE="gaugetrack.settings",
            GAUGETRACK_DATA_DIR=folder,
            GAUGETRACK_TIME_ZONE="Europe/Moscow",
            DATABASE_URL="",
            REDIS_URL="",
        )
        django.setup()
        from gaugetrack.database.schema import prepare_database
        from tools.release_laboratory import FACTS, fill_laboratory

        prepare_database()
        fill_laboratory()
        compact = Path(folder) / "compact.sqlite3"
        with connection.cursor() as cursor:
            cursor.execute("VACUUM INTO %s", [str(compact)])
        connection.close()
        packed = gzip.compress(compact.read_bytes(), mtime=0)
    FIXTURES.mkdir(exist_ok=True)
    (FIXTURES / f"{version}.sqlite3.gz").write_bytes(packed)
    facts = json.dumps(FACTS, indent=1, ensure_ascii=False) + "\n"
    (FIXTURES / f"{version}.json").write_bytes(facts.encode())
    print(f"{FIXTURES.relative_to(ROOT) / version}.sqlite3.gz: {len(packed) // 1024} KB")


if __name__ == "__main__":
    main()
