"""The one way in: a file's content, never its name, says what it is."""

import io
import re
from collections.abc import Callable, Sequence
from zipfile import ZipFile

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.exchange.files.decoding import decoded
from inspection.exchange.files.delimited import delimited_sheet
from inspection.exchange.files.excel import damage_refused, excel_sheets
from inspection.exchange.files.objects import json_sheet
from inspection.exchange.files.opendocument import opendocument_sheets
from inspection.exchange.files.sheets import MEGABYTE, MOST_UNPACKED_BYTES, Sheet, check_size, unreadable

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DOCUMENTS = (b"%PDF", b"{\\rtf")
_JSON = re.compile(r'\s*(\[\s*[{\]]|\{\s*")')


def is_delimited(content: bytes, encoding: str) -> bool:
    is_text = not content.startswith((_ZIP, _COMPOUND_FILE, *_DOCUMENTS))
    return is_text and not _JSON.match(decoded(content, encoding))


def sheets_of(content: bytes, encoding: str, known_headings: Callable[[Sequence[str]], int]) -> list[Sheet]:
    check_size(len(content))
    if content.startswith(_ZIP):
        archive = _archive(content)
        is_ods = "content.xml" in archive.namelist()
        return opendocument_sheets(archive) if is_ods else excel_sheets(content, archive)
    if content.startswith(_COMPOUND_FILE):
        return excel_sheets(content, None)
    if content.startswith(_DOCUMENTS):
        raise unreadable()
    text = decoded(content, encoding)
    if re.match(r"(?i)\s*<(\?xml|!doctype|html|table)", text):
        raise unreadable()
    if _JSON.match(text):
        return [json_sheet(text)]
    return [delimited_sheet(text, known_headings)]


def _archive(content: bytes) -> ZipFile:
    """A part that is larger than the archive states fails the checksum test."""
    with damage_refused():
        archive = ZipFile(io.BytesIO(content))
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
            message = Phrase(
                "The file unpacks to more than %(most)s MB. Split it.", most=MOST_UNPACKED_BYTES // MEGABYTE
            )
            raise Refusal(message, code="too_large")
        if archive.testzip() is not None:
            raise unreadable()
    return archive
