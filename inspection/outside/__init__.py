"""Calibration by another laboratory: sending a batch, and taking each gauge back with its certificate."""
