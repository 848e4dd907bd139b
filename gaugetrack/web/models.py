"""The import path by which release 0.1.0 offered these."""

from gaugetrack.database.models import (
    EXACT,
    PermanentManager,
    PermanentModel,
    PermanentQuerySet,
    PermanentRowError,
)

__all__ = ["EXACT", "PermanentManager", "PermanentModel", "PermanentQuerySet", "PermanentRowError"]
