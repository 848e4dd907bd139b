"""The import path by which release 0.1.0 offered these."""

from inspection.laboratory_settings.views import LaboratoryForm, laboratory_page

__all__ = ["LaboratoryForm", "laboratory_page"]
