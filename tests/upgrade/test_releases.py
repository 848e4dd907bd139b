"""Each release's database, opened by today's code. `python -m tools.release_fixture` adds one."""

import gzip
import json
import tomllib
from pathlib import Path

import pytest
from django.apps import apps
from django.db import IntegrityError, connection

from gaugetrack.accounts.models import Token, User
from gaugetrack.database.schema import prepare_database
from gaugetrack.registry.models import frozen_limits
from inspection.ledger.models import Inspection
from tests.backup.conftest import switch_to  # noqa: F401

FIXTURES = Path(__file__).parent / "fixtures"
RELEASES = sorted(path.stem for path in FIXTURES.glob("*.json"))


def narrowed(found, like):
    """`found` with only the fields that `like` names, since later releases add others."""
    if isinstance(like, dict) and isinstance(found, dict):
        return {name: narrowed(found[name], like[name]) for name in like if name in found}
    if isinstance(like, list) and isinstance(found, list) and len(like) == len(found):
        return list(map(narrowed, found, like))
    return found


def test_the_first_release_and_this_one_have_their_fixtures():
    project = tomllib.loads((FIXTURES.parents[2] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert {"0.1.0", project["version"]} <= set(RELEASES)


@pytest.mark.parametrize("release", RELEASES)
def test_a_releases_database_is_upgraded_whole_and_takes_new_work(release, switch_to, client):  # noqa: F811
    facts = json.loads((FIXTURES / f"{release}.json").read_bytes())
    file = switch_to("upgraded")
    file.parent.mkdir()
    file.write_bytes(gzip.decompress((FIXTURES / f"{release}.sqlite3.gz").read_bytes()))
    frozen_limits.cache_clear()  # Or another test's limits would stand in for the stored ones.
    prepare_database()

    for model in apps.get_models():
        list(model._base_manager.all())  # Fails on a column that came by editing a released migration.
    assert dict(User.objects.values_list("username", "role")) == facts["users"]
    assert not any(user.has_usable_password() for user in User.objects.all())
    assert not Token.objects.exists()
    families = Inspection.objects.values_list("gauge_family", "gauge__family")
    assert {copied == own for copied, own in families} == {True}

    client.force_login(User.objects.get(username="manager"))
    for path, rows in facts["lists"].items():
        assert narrowed(client.get(f"/api/v1/{path}").json()["results"], rows) == rows, path
    for number, words in facts["gauge_pages"].items():
        (gauge,) = client.get("/api/v1/gauges/", {"number": number}).json()["results"]
        page = client.get(f"/gauges/{gauge['id']}/").text
        assert [word for word in words if word not in page] == []

    request, answer = facts["next_inspection"]["request"], facts["next_inspection"]["answer"]
    response = client.post("/api/v1/inspections/", request, content_type="application/json")
    assert (response.status_code, narrowed(response.json(), answer)) == (201, answer)
    with pytest.raises(IntegrityError, match="never changed or deleted"), connection.cursor() as cursor:
        cursor.execute("UPDATE records_inspection SET verdict = 'usable'")
