from django.core.management import call_command


def test_the_openapi_schema_is_valid_and_served(api_as, tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yaml")
    assert b"/api/v1/inspections/" in api_as("viewer").get("/api/v1/schema/").content
