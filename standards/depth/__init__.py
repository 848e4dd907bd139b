"""Limit gauges for depths and step heights: GOST 2534-77."""
