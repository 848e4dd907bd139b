"""A laboratory's own tables of limits as files."""
