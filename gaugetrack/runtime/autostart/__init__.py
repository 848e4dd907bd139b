"""Having the computer start GaugeTrack: by a systemd unit on Linux, by a scheduled task on Windows."""
