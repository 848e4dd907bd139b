"""This app's tables and migrations. The classes stand lower, where `standing` and the rest can use them."""

from inspection.ledger.models import NEWEST_FIRST, Decision, Inspection, Kind, Reliance, Transfer, Void

__all__ = ["NEWEST_FIRST", "Decision", "Inspection", "Kind", "Reliance", "Transfer", "Void"]
