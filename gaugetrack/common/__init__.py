"""Small building blocks with no Django in them, usable from every layer."""
