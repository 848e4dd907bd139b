"""Workpiece tolerances of ISO 286 (GOST 25346), to 500 mm."""

from standards.iso286.fields import Field, Zone, field_zone
from standards.iso286.grades import check_size, nearest_grade, standard_tolerance

__all__ = ["Field", "Zone", "check_size", "field_zone", "nearest_grade", "standard_tolerance"]
