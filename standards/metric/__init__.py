"""Gauges for metric threads: GOST 24997-2004."""
