"""Lists as files, written a row at a time."""
