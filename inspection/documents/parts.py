"""Typesetting a long A4 document a few pages at a time, so that its memory does not grow with its length.

A part is cut where a page begins, and the next part starts from there, so the pages come out as they
would in one piece. The footers are printed last, when the number of pages is known.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from inspection.documents.typesetting import join, typeset, typeset_apart, typeset_with_marks

# Typst takes 12 to 20 kB for a table's cell. Any other block counts as several cells.
_CELLS_IN_A_PART = 1200
_CELLS_OF_A_BLOCK = 10
_FOOTERS_IN_A_PART = 100


class _Place(NamedTuple):
    """A block's position, and a row's within it."""

    block: int
    row: int = 0


def typeset_in_parts(frame: dict[str, Any], blocks: Sequence[dict[str, Any]]) -> bytes:
    """`frame` is the rest of what `typst/document.typ` reads."""
    start, room = _Place(0), _CELLS_IN_A_PART
    if _taken(blocks, start, room)[1]:
        return typeset("document", {**frame, "blocks": blocks})
    parts: list[tuple[bytes, int]] = []
    while True:
        taken, is_last = _taken(blocks, start, room)
        headings = sum(block["kind"] == "heading" for block in blocks[: start.block])
        data = {**frame, "blocks": taken, "part": {"headings": headings}}
        content, marks = typeset_with_marks("document", data)
        if is_last:
            parts.append((content, marks["pages"]))
            return join(parts, _footers(frame, sum(pages for _, pages in parts)))
        if cut := _last_page_start(marks["places"]):
            (block, row), page = cut
            parts.append((content, page - 1))
            start = _Place(start.block + block, row if block else start.row + row)
            room = _CELLS_IN_A_PART
        else:
            room *= 2


def _taken(blocks: Sequence[dict[str, Any]], start: _Place, room: int) -> tuple[list[dict[str, Any]], bool]:
    """The blocks from `start` that fill `room` cells, and whether they reach the document's end."""
    taken: list[dict[str, Any]] = []
    for block in blocks[start.block :]:
        if room <= 0:
            return taken, False
        if block["kind"] != "table":
            taken.append(block)
            room -= _CELLS_OF_A_BLOCK
            continue
        first, width = 0 if taken else start.row, len(block["columns"])
        rows = block["rows"][first : first + room // width + 1]
        taken.append({**block, "rows": rows})
        if first + len(rows) < len(block["rows"]):
            return taken, False
        room -= width * len(rows)
    return taken, True


def _last_page_start(marks: Sequence[tuple[int, int | None, int]]) -> tuple[_Place, int] | None:
    """Each mark is a block, a row and its page; a forced page break has no row.

    A table's first row is no place to cut, since its heading moves to the next page with it.
    """
    pages = {(block, row): page for block, row, page in marks}
    for block, row, page in reversed(marks):
        if page > 1 and (row is None or (row > 0 and pages[block, row - 1] < page)):
            return _Place(block, row or 0), page
    return None


def _footers(frame: dict[str, Any], pages: int) -> list[bytes]:
    bare = {**frame, "blocks": [], "stamp": "", "warning": ""}
    return [
        typeset_apart(
            "document",
            {
                **bare,
                "footers": {"after": after, "count": min(_FOOTERS_IN_A_PART, pages - after), "of": pages},
            },
        )
        for after in range(0, pages, _FOOTERS_IN_A_PART)
    ]
