"""Whether a gauge may be used, told from its history, and a manager's say in that."""
