"""Plain plugs, snaps, rings and check gauges: GOST 21401-75."""
