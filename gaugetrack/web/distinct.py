"""The import path by which release 0.1.0 offered these."""

from gaugetrack.database.distinct import distinct_values

__all__ = ["distinct_values"]
