"""The manager's plan of inspections, and what to do about a gauge that is nearly worn."""
