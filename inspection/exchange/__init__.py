"""Spreadsheets in and out: the register and past readings."""
