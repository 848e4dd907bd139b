"""The bytes of attachments: one copy of each content, in the database."""

import hashlib
from tempfile import SpooledTemporaryFile
from typing import IO

from inspection.attachments.files import MEGABYTE, CheckedFile
from inspection.attachments.models import Content, PermanentPiece, RemovablePiece

_PIECE_BYTES = MEGABYTE // 2


def content_locked(sha256: str) -> Content:
    """Keeps a removal from deleting the bytes that somebody is attaching elsewhere."""
    return Content.objects.select_for_update(no_key=True).get(pk=sha256)


def content_store(file: CheckedFile, *, permanently: bool) -> Content:
    """Inside a transaction, which then holds the content's lock."""
    facts = {"size": file.size, "media_type": file.media_type, "piece_count": -(-file.size // _PIECE_BYTES)}
    Content.objects.get_or_create(sha256=file.sha256, defaults=facts)
    content = content_locked(file.sha256)
    if PermanentPiece.objects.filter(key__in=content.piece_keys).exists():
        return content
    content_release(content)  # Written anew, which also mends a damaged copy.
    pieces = PermanentPiece.objects if permanently else RemovablePiece.objects
    file.source.seek(0)
    for key in content.piece_keys:
        pieces.create(key=key, data=file.source.read(_PIECE_BYTES))
    return content


def content_release(content: Content) -> None:
    """Deletes its bytes, unless they are on a record."""
    RemovablePiece.objects.filter(key__in=content.piece_keys).delete()


def content_open(content: Content) -> IO[bytes] | None:
    """None unless the stored bytes are exactly those that were attached."""
    copy, digest = SpooledTemporaryFile(2 * MEGABYTE), hashlib.sha256()  # noqa: SIM115
    for key in content.piece_keys:
        # In this order, because pieces may become permanent meanwhile.
        piece = (
            RemovablePiece.objects.filter(key=key).first() or PermanentPiece.objects.filter(key=key).first()
        )
        if piece is not None:
            copy.write(piece.data)
            digest.update(piece.data)
    if digest.hexdigest() != content.sha256:
        copy.close()
        return None
    copy.seek(0)
    return copy
