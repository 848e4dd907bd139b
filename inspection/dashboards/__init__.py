"""Pages that sum up the fleet."""
