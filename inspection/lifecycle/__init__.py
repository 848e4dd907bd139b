"""Issuing, returning, repairing and writing off, and the review that follows a failure."""
