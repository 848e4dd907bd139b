"""The import path by which release 0.1.0 offered these."""

from gaugetrack.database.prepared import Prepared, Slot

__all__ = ["Prepared", "Slot"]
