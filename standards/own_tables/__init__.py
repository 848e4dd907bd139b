"""Limits that a laboratory copies from its own papers. Start at `shelf.Shelf.limits`."""
