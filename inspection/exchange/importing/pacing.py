"""SQLite has one writer, so long work is done in parts, and the bench saves between them."""

import time

from django.db import connection

PART = 100
# Longer than the longest sleep of a writer that polls for SQLite's lock.
_PAUSE_SECONDS = 0.11


def let_others_write() -> None:
    if connection.vendor == "sqlite":
        time.sleep(_PAUSE_SECONDS)
