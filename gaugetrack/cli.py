"""The `gaugetrack` command."""

import io
import os
import sys

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line

from gaugetrack.datadir import switch_to_demo_folder


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gaugetrack.settings")
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe defaults to a code page that has no µ or −.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    if sys.argv[1:2] == ["demo"]:
        switch_to_demo_folder()
    try:
        execute_from_command_line(["gaugetrack", *sys.argv[1:]])
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
