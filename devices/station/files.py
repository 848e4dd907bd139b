"""Small files that a kill or a power cut cannot leave half written."""

import json
import os
from pathlib import Path
from typing import Any


def read_json(path: Path) -> Any:
    """None if the file is absent or damaged."""
    try:
        return json.loads(path.read_bytes())
    except (OSError, ValueError):
        return None


def write_json(path: Path, content: object) -> None:
    draft = path.with_name(f"{path.name}.new")
    _write(draft, json.dumps(content, indent=1), os.O_TRUNC)
    draft.replace(path)


def append_json_line(path: Path, content: object) -> None:
    _write(path, json.dumps(content), os.O_APPEND)


def _write(path: Path, text: str, flag: int) -> None:
    with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT | flag, 0o600), "w", encoding="ascii") as file:
        file.write(text + "\n")
        file.flush()
        os.fsync(file.fileno())
