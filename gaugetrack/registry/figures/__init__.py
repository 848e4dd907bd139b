"""Confirming the figures that no source has settled, and what that does to the gauges."""
