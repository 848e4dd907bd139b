"""Typesetting a long A4 document a few pages at a time, so that its memory does not grow with its length.

A part is cut where a page begins, and the next part starts from there, so the pages come out as they
would in one piece. The footers are printed last, when the number of pages is known. Short documents that are
bound into one file share a part.
"""

from collections.abc import Iterator, Sequence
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


def typeset_in_parts(
    frame: dict[str, Any], blocks: Sequence[dict[str, Any]], *, bound: bool = False
) -> bytes:
    """`frame` is the rest of what `typst/document.typ` reads. A `bound` document has one bookmark."""
    start, room = _Place(0), _CELLS_IN_A_PART
    if _taken(blocks, start, room)[1]:
        return typeset("document", _data(frame["name"], [{**frame, "blocks": blocks}], bound=bound))
    parts: list[tuple[bytes, int]] = []
    while True:
        taken, is_last = _taken(blocks, start, room)
        headings = sum(block["kind"] == "heading" for block in blocks[: start.block])
        part = {"headings": headings, "is_first": not parts}
        data = _data(frame["name"], [{**frame, "blocks": taken}], bound=bound, part=part)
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


def typeset_bound(name: str, documents: Sequence[dict[str, Any]]) -> bytes:
    """One file, in which each document keeps its own footers. A document is a frame with its `blocks`."""
    groups = list(_groups(documents))
    if len(groups) == 1 and len(documents) > 1:
        return typeset("document", _data(name, documents, bound=True))
    parts = [
        typeset_apart("document", _data(name, group, bound=True))
        if cells_in(group[0]["blocks"]) <= _CELLS_IN_A_PART and len(groups) > 1
        else typeset_in_parts(group[0], group[0]["blocks"], bound=True)
        for group in groups
    ]
    return parts[0] if len(parts) == 1 else join([(part, None) for part in parts], title=name)


def cells_in(blocks: Sequence[dict[str, Any]]) -> int:
    return sum(
        len(block["columns"]) * len(block["rows"]) if block["kind"] == "table" else _CELLS_OF_A_BLOCK
        for block in blocks
    )


def _groups(documents: Sequence[dict[str, Any]]) -> Iterator[list[dict[str, Any]]]:
    """As many as fill a part. One that is longer than a part is alone in its group."""
    group: list[dict[str, Any]] = []
    room = _CELLS_IN_A_PART
    for document in documents:
        cells = cells_in(document["blocks"])
        if group and cells > room:
            yield group
            group, room = [], _CELLS_IN_A_PART
        group.append(document)
        room -= cells
    yield group


def _data(
    name: str, documents: Sequence[dict[str, Any]], *, bound: bool = False, **more: Any
) -> dict[str, Any]:
    return {"name": name, "documents": documents, "bound": bound, **more}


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
        span = slice(first, first + room // width + 1)
        rows = block["rows"][span]
        taken.append({**block, "rows": rows, "bands": block["bands"][span]})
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
            _data(
                frame["name"],
                [bare],
                footers={"after": after, "count": min(_FOOTERS_IN_A_PART, pages - after), "of": pages},
            ),
        )
        for after in range(0, pages, _FOOTERS_IN_A_PART)
    ]
