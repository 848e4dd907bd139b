"""Unified inch threads: the workpiece by ASME B1.1, and its gauges by ASME B1.2."""
