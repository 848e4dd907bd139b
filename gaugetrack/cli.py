"""The `gaugetrack` command."""

import gc
import io
import os
import sys
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line

from gaugetrack.datadir import switch_to_demo_folder
from gaugetrack.environment import FILE_OPTION, misspelt_settings, read_settings, tidy_settings

# With Python's 700, a fifth of a start or an upgrade goes on looking for garbage among live objects.
OBJECTS_BETWEEN_COLLECTIONS = 20_000


def main() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gaugetrack.settings")
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe defaults to a code page that has no µ or −.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        arguments = _take_settings_file(sys.argv[1:])
        tidy_settings()
        sys.stderr.writelines(f"{warning}\n" for warning in misspelt_settings())
        if arguments[:1] == ["demo"]:
            switch_to_demo_folder()
        # PostgreSQL lists its clients by this name, and so does a refused restore.
        os.environ.setdefault("PGAPPNAME", " ".join(["gaugetrack", *arguments[:1]]))
        execute_from_command_line(["gaugetrack", *arguments])
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)


def _take_settings_file(arguments: list[str]) -> list[str]:
    """Returns the other arguments. Django reads its settings before it parses any."""
    if arguments and arguments[0].startswith(f"{FILE_OPTION}="):
        arguments = [*arguments[0].split("=", 1), *arguments[1:]]
    if arguments[:1] != [FILE_OPTION]:
        return arguments
    if len(arguments) < 3:
        raise ImproperlyConfigured(f"Write: gaugetrack {FILE_OPTION} FILE COMMAND")
    os.environ.update(read_settings(Path(arguments[1])))
    return arguments[2:]
