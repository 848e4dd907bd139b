"""A quick look through an xlsx file before it is read.

The reader allots memory for the whole rectangle around a sheet's cells, and copies a shared text into
each cell that shows it. It also drops formats and errors.
"""

import io
import posixpath
import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from xml.etree import ElementTree
from zipfile import ZIP_DEFLATED, ZipFile

from inspection.exchange.files.extent import Extent
from inspection.exchange.files.sheets import (
    MEGABYTE,
    Tally,
    check_extent,
    check_sheet_count,
    column_index,
    column_letter,
    unreadable,
)

# A format such as 0000 or "P-"0000, which shows more than the cell holds.
PADDING = re.compile(r'((?:"[^"]*"|\\.)*)(0+)')

# Cells that hold something: one that is only formatted closes itself.
_CELL = re.compile(rb"<(?:\w+:)?c\s([^<>]*[^/<>])>(?:<(?:\w+:)?v\b[^<>/]*>(#[^<]*))?")
_CELL_PLACE = re.compile(rb"""<(?:\w+:)?c\s(?:[^<>]*?\s)??r=["']([A-Z]{1,3})([0-9]{1,9})["'][^<>]*+(?<!/)>""")
_PLACE = re.compile(rb"""\br=["']([A-Z]{1,3})([0-9]{1,9})["']""")
_STYLE = re.compile(rb"""\bs=["']([0-9]{1,9})""")
_SHARED_TEXT = re.compile(rb"""t=["']s["'][^<>]*>\s*<(?:\w+:)?v>([0-9]{1,9})<""")
_OWN_TEXT = re.compile(rb">([^<]{40,})")
_SHARED_END = re.compile(rb"</(?:\w+:)?si>|<(?:\w+:)?si\s*/>")
_OTHER_TAG = re.compile(rb"<[^<>]*+>")

Place = tuple[int, int]


@dataclass
class Survey:
    """`shown` has the padding format, or the error such as #N/A, of each cell that has one.

    `unplaced` counts the cells that do not say where they stand, which the extent leaves out.
    """

    extent: Extent = field(default_factory=Extent)
    shown: dict[Place, str] = field(default_factory=dict)
    unplaced: int = 0


class Surveyor:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._sheets = list(_part(archive, "xl/workbook.xml").iterfind(".//{*}sheet"))
        check_sheet_count(len(self._sheets))
        self._lengths = _shared_lengths(archive)
        self._formats = _padding_formats(archive)
        self._tally = Tally()

    def survey(self, name: str) -> Survey:
        """Refuses a sheet that is beyond the limits, alone or with those surveyed before."""
        self._count(name)
        found = Survey()
        for text in chunks_of(self._archive, self._path(name), b"c>"):
            places = _CELL_PLACE.findall(text)
            found.extent.columns.update(map(_index_of, {letters for letters, _ in places}))
            found.extent.rows.update(int(line) - 1 for line in {line for _, line in places})
            found.extent.check()
            found.unplaced += _cells_in(text) - len(places)
            self._tally.add(characters=self._characters(text))
            if self._formats or b">#" in text:
                found.shown.update(self._shown(text))
        return found

    def closed_up(self, name: str, lines: Sequence[int], columns: dict[int, int]) -> bytes:
        """The file with the cells of this sheet moved: `lines` to the top, and `columns` to their places."""
        rows = {line: row for row, line in enumerate(lines)}

        def new_place(old: re.Match[bytes]) -> bytes:
            letters = column_letter(columns[_index_of(old[1])])
            return f'r="{letters}{rows[int(old[2]) - 1] + 1}"'.encode()

        file, path = io.BytesIO(), self._path(name)
        with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as copy:
            for other in set(self._archive.namelist()) - {path}:
                if not other.startswith(("xl/worksheets/", "xl/media/")):
                    copy.writestr(other, self._archive.read(other))
            with copy.open(path, "w") as part:
                for text in chunks_of(self._archive, path, b"c>"):
                    part.write(_CELL_PLACE.sub(lambda cell: _PLACE.sub(new_place, cell[0]), text))
        return file.getvalue()

    def _count(self, name: str) -> None:
        """A bare count refuses a long sheet far sooner than a look at each cell would."""
        rows = 0
        for text in chunks_of(self._archive, self._path(name), b"row>"):
            rows += sum(b"c>" in row for row in text.split(b"row>"))
            check_extent(rows, 1)
            self._tally.add(cells=_cells_in(text))

    def _characters(self, text: bytes) -> int:
        """Short texts that are not shared are left out: they weigh no more than their cells."""
        indexes = map(int, _SHARED_TEXT.findall(text))
        shared = sum(self._lengths[index] for index in indexes if index < len(self._lengths))
        own = _OWN_TEXT.findall(text) if b"inlineStr" in text or b"str" in text else ()
        return shared + len(b"".join(own).decode(errors="ignore"))

    def _shown(self, text: bytes) -> Iterator[tuple[Place, str]]:
        for attributes, error in _CELL.findall(text):
            style = _STYLE.search(attributes) if self._formats else None
            note = error.decode() or (style and self._formats.get(int(style[1])))
            if note and (place := _PLACE.search(attributes)):
                yield (int(place[2]) - 1, _index_of(place[1])), note

    def _path(self, name: str) -> str:
        sheet = next(each for each in self._sheets if each.get("name") == name)
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        links = _part(self._archive, "xl/_rels/workbook.xml.rels")
        target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
        return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


def _cells_in(text: bytes) -> int:
    return text.count(b"</c>") + text.count(b":c>")


@cache
def _index_of(letters: bytes) -> int:
    return column_index(letters.decode())


def chunks_of(archive: ZipFile, path: str, end: bytes) -> Iterator[bytes]:
    """Each stops after an `end`, if it has any."""
    with archive.open(path) as part:
        rest = b""
        while text := rest + (chunk := part.read(MEGABYTE)):
            cut = text.rfind(end) + len(end) if chunk and end in text else len(text)
            rest = text[cut:]
            yield text[:cut]


def _part(archive: ZipFile, path: str) -> ElementTree.Element:
    if archive.getinfo(path).file_size > 30 * MEGABYTE:
        raise unreadable()
    return ElementTree.fromstring(archive.read(path))


def _shared_lengths(archive: ZipFile) -> Sequence[int]:
    """Counted without an XML parser, which would refuse stray characters that the reader takes."""
    lengths, tally = array("Q", [0]), Tally()
    for path in (name for name in archive.namelist() if name.lower() == "xl/sharedstrings.xml"):
        for chunk in chunks_of(archive, path, b"si>"):
            text = _OTHER_TAG.sub(b"", _SHARED_END.sub(b"\0", chunk)).decode(errors="ignore")
            first, *others = map(len, text.split("\0"))
            lengths[-1] += first
            lengths.extend(others)
            tally.add(cells=len(others), characters=len(text))
    return lengths


def _padding_formats(archive: ZipFile) -> dict[int, str]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = _part(archive, "xl/styles.xml")
    codes = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/*")}
    used = (codes.get(each.get("numFmtId"), "") for each in styles.iterfind("{*}cellXfs/*"))
    return {index: code for index, code in enumerate(used) if PADDING.fullmatch(code)}
