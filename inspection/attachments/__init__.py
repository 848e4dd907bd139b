"""Drawings, photos and certificates kept with a gauge, a record or a reference instrument."""
