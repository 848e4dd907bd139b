"""What docs/network.md prints, so that the tests run those very lines."""

import re
import shlex
from pathlib import Path

_PAGE = Path(__file__).resolve().parents[2] / "docs" / "network.md"


def printed(beginning, changes):
    """The one block of code that begins so, with each of `changes` made in turn."""
    blocks = re.findall(r"^```\w+\n(.*?)^```", _PAGE.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
    [block] = [block for block in blocks if block.startswith(beginning)]
    for old, new in changes.items():
        assert old in block
        block = block.replace(old, new)
    return block


def printed_settings(beginning, changes):
    return dict(line.split("=", 1) for line in shlex.split(printed(beginning, changes)))
