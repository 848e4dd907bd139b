"""Tools for those who work on GaugeTrack. They are not installed with it."""
