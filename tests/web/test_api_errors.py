import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404
from rest_framework.exceptions import ParseError, ValidationError

from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.web.api_errors import handle_exception


def test_a_refusal_is_400_with_its_code_and_field():
    response = handle_exception(Refusal(Phrase("Too late."), field="date", code="future"), {})
    assert response.status_code == 400
    assert response.data == {"date": ["Too late."], "detail": "Too late.", "code": "future"}


@pytest.mark.parametrize(
    ("error", "status", "code"),
    [
        (Conflict(Phrase("No."), code="duplicate"), 409, "duplicate"),
        (Http404("No."), 404, "not_found"),
        (PermissionDenied("No."), 403, "permission_denied"),
        (ParseError("No."), 400, "parse_error"),
        (ValidationError("No."), 400, "invalid"),
    ],
)
def test_every_error_has_a_detail_and_a_code(error, status, code):
    response = handle_exception(error, {})
    assert (response.status_code, response.data) == (status, {"detail": "No.", "code": code})


def test_nested_errors_name_their_path():
    error = ValidationError({"readings": [{}, {"value_mm": ["Bad."]}], "non_field_errors": ["Empty."]})
    assert handle_exception(error, {}).data["detail"] == "readings.1.value_mm: Bad. Empty."


def test_a_bug_is_not_passed_off_as_bad_input():
    assert handle_exception(KeyError("x"), {}) is None
