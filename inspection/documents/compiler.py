"""Typst itself. Run as a program, it takes a template's name, reads the JSON and writes the PDF."""

import sys
from functools import cache
from pathlib import Path

import typst

_TEMPLATES = Path(__file__).parent / "templates" / "documents" / "typst"


def compiled(template: str, data: str) -> bytes:
    compiler = typst.Compiler(
        (_TEMPLATES / f"{template}.typ").read_bytes(),
        root=_TEMPLATES,
        font_paths=_embedded_fonts(),
        ignore_system_fonts=True,
        sys_inputs={"data": data},
    )
    # Tags would take a long table several times the memory.
    content = compiler.compile(format="pdf", pdf_tags=False)
    assert isinstance(content, bytes)
    return content


@cache
def _embedded_fonts() -> typst.Fonts:
    """No system font, so that every installation prints the same page."""
    return typst.Fonts(include_system_fonts=False)


if __name__ == "__main__":
    sys.stdout.buffer.write(compiled(sys.argv[1], sys.stdin.buffer.read().decode()))
