"""Plain limit gauges by ISO 1938-1:2015."""
