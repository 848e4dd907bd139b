"""The Django edge of the devices: instruments and the inbox of their readings."""
