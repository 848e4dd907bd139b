"""From an instrument's bytes to readings. Knows nothing of gauges."""
