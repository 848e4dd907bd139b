"""The laboratory's own fields: columns that it adds to the register."""
