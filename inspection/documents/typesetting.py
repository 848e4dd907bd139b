"""Turning data into a PDF. Text reaches Typst as JSON, so nothing a user typed is ever read as markup."""

import json
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import typst
from django.utils.translation import get_language

_TEMPLATES = Path(__file__).parent / "templates" / "documents" / "typst"


class Pdf(NamedTuple):
    """`name` is the file's, without the extension."""

    name: str
    content: bytes


def typeset(template: str, data: dict[str, Any]) -> bytes:
    # `default=str` puts phrases into the active language.
    text = json.dumps({**data, "language": (get_language() or "en")[:2]}, default=str, ensure_ascii=False)
    compiler = typst.Compiler(
        (_TEMPLATES / f"{template}.typ").read_bytes(),
        root=_TEMPLATES,
        font_paths=_embedded_fonts(),
        ignore_system_fonts=True,
        sys_inputs={"data": text},
    )
    # Tags would take a long table several times the memory.
    content = compiler.compile(format="pdf", pdf_tags=False)
    assert isinstance(content, bytes)
    return content


@cache
def _embedded_fonts() -> typst.Fonts:
    """No system font, so that every installation prints the same page."""
    return typst.Fonts(include_system_fonts=False)
