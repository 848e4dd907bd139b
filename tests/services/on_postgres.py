"""Runs pytest with these arguments against a throwaway PostgreSQL server."""

import os
import subprocess
import sys

from tests.services.servers import Postgres

if __name__ == "__main__":
    with Postgres(durable=False) as postgres:
        environment = {**os.environ, "TEST_DATABASE_URL": postgres.url}
        status = subprocess.call([sys.executable, "-m", "pytest", *sys.argv[1:]], env=environment)
    sys.exit(status)
