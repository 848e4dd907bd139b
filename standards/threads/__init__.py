"""What the gauges for metric and for trapezoidal threads have in common."""
