"""Gauges for trapezoidal threads: GOST 10071-89."""
