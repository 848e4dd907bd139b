"""An invented app in two releases, with every awkward kind of column, a seeded row and a trigger."""
