"""The import path by which release 0.1.0 offered these."""

from gaugetrack.database.hints import through

__all__ = ["through"]
