"""Turning data into a PDF. Text reaches Typst as JSON, so nothing a user typed is ever read as markup."""

import json
import subprocess
import sys
import threading
from typing import Any, NamedTuple

from django.utils.translation import get_language

from inspection.documents import compiler

# Typst takes about 0.1 MB for a table's row and does not give it back. So a document with more data
# than this, in characters, gets a process of its own, and such documents take turns.
_LONG = 20_000
_ONE_AT_A_TIME = threading.Lock()


class Pdf(NamedTuple):
    """`name` is the file's, without the extension."""

    name: str
    content: bytes


def typeset(template: str, data: dict[str, Any]) -> bytes:
    # `default=str` puts phrases into the active language.
    text = json.dumps({**data, "language": (get_language() or "en")[:2]}, default=str, ensure_ascii=False)
    if len(text) <= _LONG:
        return compiler.compiled(template, text)
    # -P keeps the compiler's neighbours from hiding library modules of the same name.
    command = [sys.executable, "-P", compiler.__file__, template]
    with _ONE_AT_A_TIME:
        return subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, check=True).stdout
