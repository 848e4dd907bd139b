"""The one way in which an attachment's bytes leave the server."""

from django.http import FileResponse

from inspection.attachments.models import Attachment
from inspection.attachments.selectors import attachment_file

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'none'; frame-ancestors 'none'; sandbox",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "private, no-store",
}


def download(attachment: Attachment) -> FileResponse:
    """Always a download, a PDF too, since that may hold scripts. An <img> shows a picture all the same."""
    return FileResponse(
        attachment_file(attachment).file,
        as_attachment=True,
        filename=attachment.name,
        content_type=attachment.content.media_type,
        headers=_HEADERS,
    )
