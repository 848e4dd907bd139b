"""What somebody has to be told."""
