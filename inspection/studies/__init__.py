"""Measurement studies as they are stored. Their pages and files are in `inspection.study_pages`."""
