"""A quick look through an xls file before it is read.

The reader opens every sheet at once, allots memory for the whole rectangle around its cells, and copies a
shared text into each cell that shows it. The layouts are those of Microsoft's [MS-CFB] and [MS-XLS].
"""

import struct
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import takewhile

from inspection.exchange.files.extent import Extent
from inspection.exchange.files.sheets import Tally, check_extent, check_sheet_count, unreadable

_END, _SHEET, _DIMENSIONS, _SHARED_TEXTS, _CONTINUE = 0x0A, 0x85, 0x200, 0xFC, 0x3C
_PASSWORD, _SHARED_TEXT, _NUMBERS = 0x2F, 0xFD, 0xBD
# The records that hold a value. Each starts with its row and its column.
_CELLS = frozenset((_SHARED_TEXT, _NUMBERS, 0x06, 0xD6, 0x203, 0x204, 0x205, 0x27E))
_LAST_SECTOR = 0xFFFFFFFA
_MINI_SECTOR, _MINI_STREAM = 64, 4096

_Record = tuple[int, int, int]  # Its kind, and where its data start and end.


def closed_up(content: bytes) -> tuple[bytes, dict[int, list[int]]]:
    """The file without the empty rows of its scattered sheets, and by sheet the places of the other rows.

    Refuses a file that is beyond the limits. One of an unusual build is left for the reader to judge.
    """
    with suppress(struct.error, LookupError, ValueError):
        offsets = _workbook_offsets(content)
        stream = bytearray().join(
            content[at : at + _MINI_SECTOR].ljust(_MINI_SECTOR, b"\0") for at in offsets
        )
        lines = _close_up(stream)
        changed = bytearray(content)
        for index, at in enumerate(offsets):
            changed[at : at + _MINI_SECTOR] = stream[index * _MINI_SECTOR : (index + 1) * _MINI_SECTOR]
        return bytes(changed), lines
    return content, {}


def _close_up(stream: bytearray) -> dict[int, list[int]]:
    head = list(_records(stream, 0))
    if any(kind == _PASSWORD for kind, _, _ in head):
        return {}
    starts = [struct.unpack_from("<I", stream, at)[0] for kind, at, _ in head if kind == _SHEET]
    check_sheet_count(len(starts))
    lengths, tally, moved = _shared_lengths(stream, head), Tally(), {}
    for sheet, start in enumerate(starts):
        extent, characters = Extent(), 0
        for kind, at, end in _records(stream, start):
            if kind in _CELLS:
                row, column = struct.unpack_from("<HH", stream, at)
                extent.rows.add(row)
                extent.columns.add(
                    struct.unpack_from("<H", stream, end - 2)[0] if kind == _NUMBERS else column
                )
                if kind == _SHARED_TEXT and (index := struct.unpack_from("<I", stream, at + 6)[0]) < len(
                    lengths
                ):
                    characters += lengths[index]
            elif kind == _DIMENSIONS:
                stream[at:end] = bytes(end - at)  # The reader reserves room for as many cells as it claims.
        height = extent.height
        if extent.is_scattered():
            moved[sheet], height = sorted(extent.rows), len(extent.rows)
            _move_rows(stream, start, moved[sheet])
        check_extent(height, extent.width)
        tally.add(cells=height * extent.width, characters=characters)
    return moved


def _move_rows(stream: bytearray, start: int, lines: Sequence[int]) -> None:
    rows = {line: row for row, line in enumerate(lines)}
    for kind, at, _ in _records(stream, start):
        if kind in _CELLS:
            struct.pack_into("<H", stream, at, rows[struct.unpack_from("<H", stream, at)[0]])


def _records(stream: bytearray, at: int) -> Iterator[_Record]:
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        if kind == _END:
            return
        yield kind, at + 4, (at := at + 4 + size)


def _shared_lengths(stream: bytearray, head: Sequence[_Record]) -> list[int]:
    """A text that runs on into the next record says anew, there, whether its characters take two bytes."""
    first = next((index for index, (kind, _, _) in enumerate(head) if kind == _SHARED_TEXTS), None)
    if first is None:
        return []
    following = ((at, end) for _, at, end in takewhile(lambda each: each[0] == _CONTINUE, head[first + 1 :]))
    at, end, lengths = head[first][1] + 8, head[first][2], []
    with suppress(StopIteration):
        while True:
            if at >= end:
                at, end = next(following)
            left, flags = struct.unpack_from("<HB", stream, at)
            lengths.append(left)
            at, extra = at + 3, 0
            if flags & 8:
                at, extra = at + 2, 4 * struct.unpack_from("<H", stream, at)[0]
            if flags & 4:
                at, extra = at + 4, extra + struct.unpack_from("<I", stream, at)[0]
            while left > (fitting := (end - at) >> (flags & 1)):
                at, end = next(following)
                left, flags, at = left - fitting, stream[at], at + 1
            at += (left << (flags & 1)) + extra
            while (beyond := at - end) > 0:
                at, end = next(following)
                at += beyond
    return lengths


def _workbook_offsets(content: bytes) -> list[int]:
    """Where in the file each 64 bytes of the workbook's stream lie."""
    size = {9: 512, 12: 4096}[struct.unpack_from("<H", content, 30)[0]]
    directory, _, _, mini_table, _, more_tables, more_count = struct.unpack_from("<7I", content, 48)
    most = len(content) // size

    def numbers(sectors: Sequence[int]) -> list[int]:
        return [
            n for each in sectors for n in struct.unpack_from(f"<{size // 4}I", content, (each + 1) * size)
        ]

    def offsets(first: int) -> list[int]:
        return [
            (each + 1) * size + at for each in _chain(table, first) for at in range(0, size, _MINI_SECTOR)
        ]

    tables = list(struct.unpack_from("<109I", content, 76))
    for _ in range(min(more_count, most // (size // 4))):
        *others, more_tables = numbers([more_tables])
        tables += others
    table = numbers([each for each in tables if each <= _LAST_SECTOR][: most // (size // 4) + 1])[: most + 1]
    entries = [content[at : at + 128] for at in offsets(directory)[::2]]
    streams = {each[:64].decode("utf-16-le", "replace").partition("\0")[0]: each for each in entries}
    first, length = struct.unpack_from("<II", streams.get("Workbook") or streams["Book"], 116)
    if length >= _MINI_STREAM:
        return offsets(first)
    small = offsets(struct.unpack_from("<I", entries[0], 116)[0])
    return [small[each] for each in _chain(numbers(_chain(table, mini_table)), first)]


def _chain(table: Sequence[int], sector: int) -> list[int]:
    sectors: list[int] = []
    while sector <= _LAST_SECTOR:
        if len(sectors) > len(table):
            raise unreadable()  # It runs in a circle.
        sectors.append(sector)
        sector = table[sector]
    return sectors
