"""Statements that are run again and again. PostgreSQL takes longer to plan a short one than to run it."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.utils import CursorWrapper


@contextmanager
def repeating_cursor() -> Iterator[CursorWrapper]:
    """PostgreSQL keeps its statements from their second use, as SQLite does with all.

    Other queries stay unprepared: the best plan for a list depends on its filter's values.
    """
    database = connections[DEFAULT_DB_ALIAS]
    with database.cursor() as cursor:
        # Django's log of queries cannot show a prepared one.
        if database.vendor != "postgresql" or database.queries_logged:
            yield cursor
            return
        import psycopg  # An installation on SQLite is spared its memory.

        session = database.connection
        cursor.cursor = psycopg.Cursor(session)  # Django's own cursor puts the values into the text.
        session.prepare_threshold = 1
        try:
            yield cursor
        finally:
            session.prepare_threshold = None
