"""Every API error has one shape: a `detail` sentence, a `code`, and messages under the fields at fault."""

from collections.abc import Iterator
from typing import Any

from rest_framework.exceptions import ValidationError
from rest_framework.response import Response
from rest_framework.views import exception_handler

from gaugetrack.common.errors import Refusal


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Refusal):
        by_field = {error.field: [str(error)]} if error.field else {}
        return Response({**by_field, "detail": str(error), "code": error.code}, status=error.status)
    response = exception_handler(error, context)
    if response is None:
        return None
    if isinstance(error, ValidationError):
        fields = error.detail if isinstance(error.detail, dict) else {}
        response.data = {**fields, "detail": " ".join(_sentences(error.detail)), "code": "invalid"}
    else:
        response.data["code"] = getattr(response.data.get("detail"), "code", "error")
    return response


def _sentences(detail: Any, path: str = "") -> Iterator[str]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            step = "" if name == "non_field_errors" else str(name)
            yield from _sentences(inner, ".".join(filter(None, [path, step])))
    elif isinstance(detail, list):
        for index, inner in enumerate(detail):
            yield from _sentences(inner, path if isinstance(inner, str) else f"{path}.{index}")
    else:
        yield f"{path}: {detail}" if path else str(detail)
