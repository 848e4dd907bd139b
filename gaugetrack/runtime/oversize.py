"""A sentence for a request too large to be read, which the server refuses before Django sees it."""

import json
from typing import Any

from django.conf import settings
from django.utils import translation
from waitress.channel import HTTPChannel
from waitress.task import ErrorTask
from waitress.utilities import RequestEntityTooLarge

from gaugetrack.common.phrases import Phrase
from inspection.attachments.files import MOST_MEGABYTES
from inspection.exchange.files.sheets import MEGABYTE, MOST_BYTES

# Some room above the largest import, so that a file a little too large gets the page's own explanation.
MOST_BODY_BYTES = MOST_BYTES + 14 * MEGABYTE

_SENTENCE = Phrase(
    "Nothing was saved: more than %(most)s MB was sent at once. "
    "An attachment may be up to %(attachment)s MB, and an imported file up to %(imported)s MB.",
    most=MOST_BODY_BYTES // MEGABYTE,
    attachment=MOST_MEGABYTES,
    imported=MOST_BYTES // MEGABYTE,
)


class _TooLarge(RequestEntityTooLarge):
    """Its `body` is the request's path. The sender is not known yet, so a page gets every language."""

    def to_response(self, ident: Any = None) -> tuple[str, list[tuple[str, str]], bytes]:
        if self.body.startswith("/api/"):
            kind = "application/json"
            text = json.dumps({"detail": _sentence_in(settings.LANGUAGE_CODE), "code": "too_large"})
        else:
            kind = "text/plain; charset=utf-8"
            text = "\n\n".join(_sentence_in(language) for language, _name in settings.LANGUAGES)
        return f"{self.code} {self.reason}", [("Content-Type", kind)], text.encode()


class _ExplainedError(ErrorTask):
    def execute(self) -> None:
        if isinstance(self.request.error, RequestEntityTooLarge):
            self.request.error = _TooLarge(self.request.path)
        super().execute()


class ExplainingChannel(HTTPChannel):
    error_task_class = _ExplainedError


def _sentence_in(language: str) -> str:
    with translation.override(language):
        return str(_SENTENCE)
