"""One action on many gauges."""
