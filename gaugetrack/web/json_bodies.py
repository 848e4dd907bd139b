"""Reading and writing the API's JSON, within bounds."""

import io
from collections.abc import Mapping
from typing import IO, Any

from django.conf import settings
from django.utils.translation import gettext as _
from rest_framework import status
from rest_framework.exceptions import APIException, ParseError
from rest_framework.parsers import BaseParser, JSONParser
from rest_framework.renderers import JSONRenderer

_DEEPEST = 20


class TooLarge(APIException):
    status_code = status.HTTP_413_REQUEST_ENTITY_TOO_LARGE
    default_code = "too_large"


class BoundedJSONParser(BaseParser):
    """Not a `JSONParser`, whose body Django would read first and refuse with an HTML page."""

    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        most = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        body = stream.read(most + 1)
        if len(body) > most:
            raise TooLarge(_("The request is larger than %(most)s MB.") % {"most": most // 2**20})
        try:
            document = JSONParser().parse(io.BytesIO(body), media_type, parser_context)
            is_too_deep = _is_too_deep(document)
        except RecursionError:
            is_too_deep = True
        if is_too_deep:
            raise ParseError(_("The JSON is nested more than %(most)s levels deep.") % {"most": _DEEPEST})
        return document


def _is_too_deep(document: Any) -> bool:
    level = [document] if isinstance(document, dict | list) else []
    for _depth in range(_DEEPEST):
        level = [
            inner
            for outer in level
            for inner in (outer.values() if isinstance(outer, dict) else outer)
            if isinstance(inner, dict | list)
        ]
        if not level:
            return False
    return True


class _EscapingRenderer(JSONRenderer):
    ensure_ascii = True


class AnyTextJSONRenderer(JSONRenderer):
    """An error may quote half of a surrogate pair, which JSON can write only as an escape."""

    def render(self, data: Any, *args: Any, **options: Any) -> Any:
        try:
            return super().render(data, *args, **options)
        except UnicodeEncodeError:
            return _EscapingRenderer().render(data, *args, **options)
