"""Keyway plugs and prisms: GOST 24109-80."""
