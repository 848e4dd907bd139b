"""Readings and limits in, verdict out. Pure Python."""
