"""Parallel pipe threads G: the workpiece by ISO 228-1 and its plugs by ISO 228-2."""
