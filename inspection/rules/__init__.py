"""The name under which release 0.1.0 offered `inspection.laboratory_settings`."""
