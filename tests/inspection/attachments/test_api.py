import json
from contextlib import closing
from http.client import HTTPConnection

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support import Server

URL = "/api/v1/attachments/"


def files(count=1, content=b"abc"):
    return [SimpleUploadedFile(f"{index}.txt", content) for index in range(count)]


def test_a_script_uploads_lists_downloads_and_removes(api_as, plug, add_gauge, attach):
    attach(add_gauge())
    api = api_as("technician")
    response = api.post(URL, {"gauge": "P-1", "file": files(2), "note": "Чертёж"}, "multipart")
    first, second = response.json()["results"]
    shown = [first[name] for name in ("gauge", "inspection", "name", "note", "size", "added_by")]
    assert (response.status_code, shown) == (201, ["P-1", None, "0.txt", "Чертёж", 3, "technician"])
    assert api.get(f"{URL}{first['id']}/file/").getvalue() == b"abc"
    assert api.delete(f"{URL}{first['id']}/").status_code == 204
    assert api.get(URL, {"gauge": "P-1"}).json()["results"] == [second]


def test_records_and_equipment_are_named_by_id(api_as, record, blocks, django_assert_num_queries):
    api = api_as("manager")
    for field, subject, removal in (("inspection", record, 409), ("equipment", blocks, 204)):
        (added,) = api.post(URL, {field: subject.pk, "file": files()}, "multipart").json()["results"]
        assert api.get(URL, {field: subject.pk}).json()["results"] == [added]
        assert api.delete(f"{URL}{added['id']}/").status_code == removal
    with django_assert_num_queries(2):
        api.get(URL)


@pytest.mark.parametrize(
    ("body", "sentence"),
    [
        ({"file": files()}, "Give exactly one of"),
        ({"gauge": "P-1"}, "Choose a file"),
        ({"gauge": "P-1", "file": "a.txt"}, "Choose a file"),
        ({"gauge": "P-9", "file": files()}, "No gauge has the number"),
        ({"inspection": "9" * 30, "file": files()}, "does not exist"),
        ({"gauge": "P-1", "scan": files()}, "There is no such field"),
        ({"gauge": "P-1", "file": files(1, b"")}, "is empty"),
        ({"gauge": "P-1", "file": files(101)}, "at most 20 files"),
    ],
)
def test_a_bad_upload_gets_a_sentence(api_as, plug, body, sentence):
    response = api_as("technician").post(URL, body, "multipart")
    assert response.status_code == 400
    assert sentence in response.json()["detail"]


def test_json_carries_no_file(api_as, plug):
    response = api_as("technician").post(URL, {"gauge": "P-1", "file": ["YWJj"]})
    assert (response.status_code, response.json()["code"]) == (400, "no_file")


@pytest.mark.usefixtures("with_tables")
def test_the_server_explains_a_request_too_large_to_read(command_env, tmp_path):
    def answer(path):
        with closing(HTTPConnection("127.0.0.1", server.port, timeout=30)) as link:
            link.request("POST", path, "", {"Content-Length": str(100 * 2**20)})
            response = link.getresponse()
            assert response.status == 413
            return response.read().decode()

    with Server(command_env, tmp_path / "log") as server:
        assert "An attachment may be up to 25 MB" in answer("/attachments/gauge/1/")
        assert json.loads(answer(URL))["code"] == "too_large"
