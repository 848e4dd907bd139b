"""The open inspection: the page at which readings arrive."""
