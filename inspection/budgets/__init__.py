"""How uncertain a measured size is, line by line. Pure Python."""
