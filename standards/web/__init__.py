"""The Django edge of the standards: the calculator page, the route and the command."""
