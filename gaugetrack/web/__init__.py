"""What every page, route and command shares: base classes, form styling and formatting."""
