"""The product's settings on a scratch folder. Only TEST_DATABASE_URL selects PostgreSQL."""

import atexit
import os
import shutil
import tempfile

_scratch = tempfile.mkdtemp(prefix="gaugetrack-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ["GAUGETRACK_DATA_DIR"] = _scratch
os.environ["GAUGETRACK_TIME_ZONE"] = "Europe/Moscow"
os.environ["DATABASE_URL"] = os.environ.get("TEST_DATABASE_URL", "")
os.environ.pop("REDIS_URL", None)
os.environ.pop("GAUGETRACK_LANGUAGE", None)

from gaugetrack.settings import *  # noqa: E402, F403
from gaugetrack.settings import DATABASES  # noqa: E402

# A file rather than memory, so that threads and locking behave as they do in use.
DATABASES["default"]["TEST"] = {
    "NAME": f"gaugetrack_test_{os.getpid()}" if os.environ["DATABASE_URL"] else f"{_scratch}/test.sqlite3"
}
DATABASES["default"]["CONN_MAX_AGE"] = 0
if not os.environ["DATABASE_URL"]:
    DATABASES["default"]["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Or each test's client would list every static file anew.
WHITENOISE_AUTOREFRESH = True
