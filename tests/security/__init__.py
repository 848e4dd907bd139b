import os

import pytest

once = pytest.mark.skipif(
    bool(os.environ.get("TEST_DATABASE_URL")),
    reason="It does not depend on the database, and runs on SQLite.",
)
