"""The laboratory's own name and rules."""
