"""The import path by which release 0.1.0 offered these."""

from inspection.laboratory_settings.urls import api, pages

__all__ = ["api", "pages"]
