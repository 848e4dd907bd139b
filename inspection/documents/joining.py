"""Making one PDF of the parts that a long document was typeset in."""

import io
from collections.abc import Sequence

from pypdf import PdfReader, PdfWriter


def joined(
    parts: Sequence[tuple[bytes, int | None]], overlays: Sequence[bytes] = (), title: str = ""
) -> bytes:
    """Each part comes with how many of its pages to take, or None for all.

    The pages of `overlays`, if there are any, are printed over those of the result, one for one.
    Without a `title`, the result has the first part's.
    """
    whole = PdfWriter()
    for content, pages in parts:
        part = PdfReader(io.BytesIO(content))
        if not whole.pages:
            whole.pdf_header, whole.metadata = part.pdf_header, part.metadata
        whole.append(part, pages=None if pages is None else (0, pages))
    if title:
        whole.add_metadata({"/Title": title})
    if overlays:
        sheets = (sheet for content in overlays for sheet in PdfReader(io.BytesIO(content)).pages)
        for page, sheet in zip(whole.pages, sheets, strict=True):
            page.merge_page(sheet)
            page.compress_content_streams()
    written = io.BytesIO()
    whole.write(written)
    return written.getvalue()
