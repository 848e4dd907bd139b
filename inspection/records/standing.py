"""The names under which release 0.1.0 offered what is now in `inspection.lifecycle`."""

from inspection.lifecycle.refresh import standing_follow_edit, standing_refresh

__all__ = ["standing_follow_edit", "standing_refresh"]
