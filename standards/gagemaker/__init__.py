"""Plain gauges by gagemaker's class (ASME B89.1.5): plugs, rings, pins and masters."""
