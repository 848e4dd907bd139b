"""The name under which release 0.1.0 offered what is now in `inspection.standing`."""

from inspection.standing.rulings import inspection_decide

__all__ = ["inspection_decide"]
