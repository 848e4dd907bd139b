"""Django's WSGI application, behind a check that has to come before any middleware."""

import re
from typing import Any

from django.core.handlers.wsgi import WSGIHandler

# Django decodes with whatever codec a request names, even `hex`. Without a name it uses UTF-8.
_ODD_CHARSET = re.compile(
    r';\s*(?:charset\s*=(?!"?(?:utf-16|windows-125[12]|cp1251|iso-8859-1)"?\s*(?:;|$))|[^;=*]*\*\s*=)[^;]*',
    re.IGNORECASE,
)
_LONGEST_CONTENT_TYPE = 300


class Application(WSGIHandler):
    def __call__(self, environ: Any, start_response: Any) -> Any:
        if content_type := environ.get("CONTENT_TYPE"):
            environ["CONTENT_TYPE"] = _ODD_CHARSET.sub("", content_type[:_LONGEST_CONTENT_TYPE])
        return super().__call__(environ, start_response)
