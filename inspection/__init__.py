"""From readings and limits to a verdict, and all that follows from it."""
