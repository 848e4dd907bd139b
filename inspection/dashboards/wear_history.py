"""The import path by which release 0.1.0 offered these."""

from inspection.schedule.wear_history import FeatureWear, Point, WearHistory, Zone, wear_history

__all__ = ["FeatureWear", "Point", "WearHistory", "Zone", "wear_history"]
