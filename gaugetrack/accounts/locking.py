from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction

_ACCOUNTS_LOCK_ID = 21402


@contextmanager
def accounts_locked() -> Iterator[None]:
    """One change at a time, as rules about administrators and sign-ins span rows. SQLite locks at BEGIN."""
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_ACCOUNTS_LOCK_ID])
        yield
