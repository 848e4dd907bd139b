"""`make bench`: a whole invented plant, measured over HTTP. docs/performance.md has the method."""
