"""When a gauge is next due."""
