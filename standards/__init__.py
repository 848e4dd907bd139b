"""From a gauge's marking to its limits. Start at `standards.catalogue.derive_limits`."""
