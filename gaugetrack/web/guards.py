"""The import path by which release 0.1.0 offered these."""

from gaugetrack.database.guards import guards_lifted, install_guards, lift_guards

__all__ = ["guards_lifted", "install_guards", "lift_guards"]
