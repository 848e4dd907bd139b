"""From what an instrument shows to the size of the gauge. Pure Python."""
