"""Checking a table against the register, and saving it."""
