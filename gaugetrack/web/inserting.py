"""The import path by which release 0.1.0 offered these."""

from gaugetrack.database.inserting import insert_many, insert_one, insert_statement

__all__ = ["insert_many", "insert_one", "insert_statement"]
