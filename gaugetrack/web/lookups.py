"""The import path by which release 0.1.0 offered these."""

from gaugetrack.database.lookups import BoundedRelatedExact

__all__ = ["BoundedRelatedExact"]
