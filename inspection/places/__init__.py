"""Renaming and merging shops and holders, and showing what each one holds."""
