"""Gauges, their frozen limits and their whereabouts."""
