"""The import path by which release 0.1.0 offered these."""

from gaugetrack.database.schema import (
    applied_migrations,
    is_in_use,
    known_migrations,
    migrate_to,
    migrate_to_latest,
    migration_lock,
    prepare_database,
    schema_transaction,
    server_mark,
    wait_for_turn,
)

__all__ = [
    "applied_migrations",
    "is_in_use",
    "known_migrations",
    "migrate_to",
    "migrate_to_latest",
    "migration_lock",
    "prepare_database",
    "schema_transaction",
    "server_mark",
    "wait_for_turn",
]
