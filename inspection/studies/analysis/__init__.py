"""From a table of trials to figures and a conclusion. Pure Python."""
