"""The page on which a manager sets the laboratory's rules, and what follows from a change."""
