"""Turning data into a PDF. Text reaches Typst as JSON, so nothing a user typed is ever read as markup."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from django.utils.translation import get_language

from inspection.documents import compiler
from inspection.documents.child import called_in_child

# Typst takes about 0.1 MB for a table's row and does not give it back. So a document with more data
# than this, in characters, gets a process of its own.
_LONG = 20_000


class Pdf(NamedTuple):
    """`name` is the file's, without the extension."""

    name: str
    content: bytes


def typeset(template: str, data: dict[str, Any]) -> bytes:
    text = _json(data)
    return compiler.compiled(template, text) if len(text) <= _LONG else typeset_apart(template, data)


def typeset_apart(template: str, data: dict[str, Any]) -> bytes:
    content: bytes = called_in_child("inspection.documents.compiler:compiled", template, _json(data))
    return content


def typeset_with_marks(template: str, data: dict[str, Any]) -> tuple[bytes, Any]:
    content, marks = called_in_child(
        "inspection.documents.compiler:compiled_with_marks", template, _json(data)
    )
    return content, marks


def join(
    parts: Sequence[tuple[bytes, int | None]], overlays: Sequence[bytes] = (), *, title: str = ""
) -> bytes:
    content: bytes = called_in_child("inspection.documents.joining:joined", parts, overlays, title)
    return content


def _json(data: dict[str, Any]) -> str:
    # `default=str` puts phrases into the active language.
    return json.dumps({**data, "language": (get_language() or "en")[:2]}, default=str, ensure_ascii=False)
