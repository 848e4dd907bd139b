#!/usr/bin/env python
"""The same entry point as the installed `gaugetrack` command."""

from gaugetrack.cli import main

if __name__ == "__main__":
    main()
