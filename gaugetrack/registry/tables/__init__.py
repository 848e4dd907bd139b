"""A laboratory's own tables of limits: their pages and routes, and what they offer to registered gauges."""
