"""What a record is, as stored. All that judges by records builds on this; `records` writes them."""
