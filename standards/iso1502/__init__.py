"""Metric thread gauges by ISO 1502:1996, as far as it is known to agree with GOST 24997-2004."""
