"""PostgreSQL's sessions: whether this one is ours alone, and who holds the others."""

import time
from contextlib import closing
from typing import Any

from django.db import connection

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

_PROBES = 8
_LOOKS = 10
_LOOK_SECONDS = 0.1

# Of another role's session an ordinary role sees neither the kind nor the address. Autovacuum has no role.
# PgBouncer resets a session with DISCARD ALL when its client leaves, and keeps it for the next.
_OTHERS = """
SELECT coalesce(usename::text, usesysid::text), application_name, host(client_addr),
  array_agg(pid ORDER BY pid)
FROM pg_stat_activity
WHERE datname = current_database() AND pid <> pg_backend_pid() AND usesysid IS NOT NULL
  AND coalesce(backend_type, 'client backend') = 'client backend'
  AND (%s AND state = 'idle' AND query = 'DISCARD ALL') IS NOT TRUE
GROUP BY 1, 2, 3 ORDER BY 1, 2, 3
"""


def require_own_session() -> None:
    """The locks of upgrades and imports, and the cursors of long lists, outlive a transaction."""
    if _is_pooled() and _sessions_are_shared():
        message = Phrase(
            "DATABASE_URL leads to PgBouncer, or a pooler like it, in transaction or statement mode. "
            "GaugeTrack's locks and cursors need a session of their own. Connect to PostgreSQL directly, "
            "or set pool_mode=session for this database."
        )
        raise Refusal(message)


def other_clients() -> list[Phrase]:
    """Of any role. A client that has just left is listed a moment longer, so that is waited out."""
    is_pooled = _is_pooled()
    for _ in range(_LOOKS):
        with connection.cursor() as cursor:
            cursor.execute(_OTHERS, [is_pooled])
            if not (rows := cursor.fetchall()):
                break
        time.sleep(_LOOK_SECONDS)
    return [
        Phrase(
            "role %(role)s, program %(program)s, address %(address)s, PostgreSQL process %(processes)s",
            role=role,
            program=program or "?",
            address=address or "?",
            processes=", ".join(map(str, processes)),
        )
        for role, program, address, processes in rows
    ]


def _is_pooled() -> bool:
    """A pooler greets its client with a process number of its own invention."""
    return bool(_process_of(connection) != connection.connection.info.backend_pid)


def _sessions_are_shared() -> bool:
    """A pooler does not tell its mode. In session mode, two clients keep two processes between them."""
    ours, theirs = set(), set()
    with closing(connection.copy()) as second:
        for _ in range(_PROBES):
            # Twice running, or a pool that takes two processes in turn would pass.
            ours |= {_process_of(connection), _process_of(connection)}
            theirs.add(_process_of(second))
    return len(ours) > 1 or len(theirs) > 1 or ours == theirs


def _process_of(client: Any) -> int:
    with client.cursor() as cursor:
        cursor.execute("SELECT pg_backend_pid()")
        return int(cursor.fetchone()[0])
