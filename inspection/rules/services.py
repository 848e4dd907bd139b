"""The import path by which release 0.1.0 offered these."""

from inspection.laboratory_settings.services import rules_change

__all__ = ["rules_change"]
