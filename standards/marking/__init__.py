"""Reads what people type, as far as that can be done without knowing the gauge's family."""

from standards.marking.reader import Marking, read_marking
from standards.marking.vocabulary import Word

__all__ = ["Marking", "Word", "read_marking"]
