"""Inspection records: written once, voided but never changed."""
