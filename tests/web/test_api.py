"""Requests are read by serializers that all threads and languages share."""

import re

import pytest

_CYRILLIC = re.compile("[а-я]")


def test_each_request_gets_its_errors_in_its_own_language(api_as, plug):
    api = api_as("technician")
    body = {"gauge": "P-1", "readings": [{"element": "GO", "value_mm": "25.003", "section": "x" * 21}]}
    for language in ("ru", "en", "ru"):
        answer = api.post("/api/v1/inspections/", body, headers={"Accept-Language": language}).json()
        assert "20" in answer["detail"]
        assert bool(_CYRILLIC.search(answer["detail"])) == (language == "ru")


@pytest.mark.parametrize(("body", "cause"), [("null", "No data provided"), ("[]", "Expected a dictionary")])
def test_a_body_that_is_no_object_is_refused_with_its_cause(api_as, body, cause):
    response = api_as("technician").post("/api/v1/inspections/", body, content_type="application/json")
    assert response.status_code == 400
    assert cause in response.json()["detail"]
