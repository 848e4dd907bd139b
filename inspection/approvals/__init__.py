"""A second person's approval of protocols. It has no part in a gauge's fitness."""
