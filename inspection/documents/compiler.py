"""Typst itself. It imports nothing of Django, so that a process of its own starts quickly."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import typst

_TEMPLATES = Path(__file__).parent / "templates" / "documents" / "typst"


def compiled(template: str, data: str) -> bytes:
    return _pdf(_compiler(template, data))


def compiled_with_marks(template: str, data: str) -> tuple[bytes, Any]:
    """The PDF, and what the template reports of its layout under the label `marks`."""
    compiler = _compiler(template, data)
    return _pdf(compiler), json.loads(compiler.query("<marks>", field="value", one=True))


def _compiler(template: str, data: str) -> typst.Compiler:
    return typst.Compiler(
        _TEMPLATES / f"{template}.typ",
        root=_TEMPLATES,
        font_paths=_embedded_fonts(),
        ignore_system_fonts=True,
        sys_inputs={"data": data},
    )


def _pdf(compiler: typst.Compiler) -> bytes:
    # Tags would take a long table several times the memory.
    content = compiler.compile(format="pdf", pdf_tags=False)
    assert isinstance(content, bytes)
    return content


@cache
def _embedded_fonts() -> typst.Fonts:
    """No system font, so that every installation prints the same page."""
    return typst.Fonts(include_system_fonts=False)
