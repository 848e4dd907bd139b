"""What an uploaded file is: its name, its size, its checksum and its real type."""

import hashlib
import re
from dataclasses import dataclass

from django.core.files import File

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy

MEGABYTE = 2**20
MOST_MEGABYTES = 25
# At once. Together they have to fit into one request, which the server bounds.
MOST_FILES = 20
MOST_MEGABYTES_AT_ONCE = 60

_LONGEST_NAME = 200
_UNKNOWN_TYPE = "application/octet-stream"
# By the first bytes, never by the name or the sender's word. None of these pictures can hold a script.
_SIGNATURES = {
    "image/jpeg": rb"\xff\xd8\xff",
    "image/png": rb"\x89PNG\r\n\x1a\n",
    "image/gif": rb"GIF8[79]a",
    "image/webp": rb"RIFF....WEBPVP8",
    "application/pdf": rb"%PDF-",
}


@dataclass(frozen=True)
class CheckedFile:
    source: File
    name: str
    size: int
    sha256: str
    media_type: str


def checked_file(file: File) -> CheckedFile:
    name = _plain_name(file.name or "")
    if not file.size:
        raise Refusal(Phrase("The file “%(name)s” is empty.", name=name), field="file", code="empty_file")
    if file.size > MOST_MEGABYTES * MEGABYTE:
        raise Refusal(too_large(name), field="file", code="too_large")
    digest = hashlib.sha256()
    file.seek(0)
    while block := file.read(MEGABYTE):
        digest.update(block)
    file.seek(0)
    return CheckedFile(file, name, file.size, digest.hexdigest(), _media_type(file.read(16)))


def too_large(name: str) -> Phrase:
    return Phrase(
        "The file “%(name)s” is larger than %(most)s MB. Scan it at a lower resolution, or split it.",
        name=name,
        most=MOST_MEGABYTES,
    )


def too_many() -> Phrase:
    return Phrase(
        "Attach at most %(files)s files and %(megabytes)s MB at a time.",
        files=MOST_FILES,
        megabytes=MOST_MEGABYTES_AT_ONCE,
    )


def _media_type(start: bytes) -> str:
    known = (name for name, signature in _SIGNATURES.items() if re.match(signature, start, re.DOTALL))
    return next(known, _UNKNOWN_TYPE)


def _plain_name(given: str) -> str:
    """Without folders, or marks that could disguise its ending. A long name keeps its ending."""
    name = "".join(filter(str.isprintable, tidy(re.split(r"[/\\]", given)[-1]))).rstrip(". ") or "file"
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 11]}…{name[-10:]}"
