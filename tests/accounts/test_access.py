import pytest
from django.http import HttpResponse
from django.test import Client
from django.urls import path
from rest_framework.response import Response
from rest_framework.views import APIView

from gaugetrack import urls
from gaugetrack.accounts.access import public, requires
from gaugetrack.accounts.roles import Right


class ReadOnlyRoute(APIView):
    read_right = Right.VIEW

    def get(self, request):
        return Response({})

    post = get


urlpatterns = [
    path("t/forgotten/", lambda request: HttpResponse()),
    path("t/open/", public(lambda request: HttpResponse())),
    path("t/bench/", requires(Right.INSPECT)(lambda request: HttpResponse())),
    path("t/broken/", public(lambda request: 1 / 0)),
    path("t/route/", ReadOnlyRoute.as_view()),
    *urls.urlpatterns,
]


@pytest.fixture(autouse=True)
def _these_urls(settings, db):
    settings.ROOT_URLCONF = type("Urls", (), {"urlpatterns": urlpatterns})


def test_a_page_without_a_rule_is_closed_even_to_administrators(client_as):
    assert client_as("admin").get("/t/forgotten/").status_code == 403


def test_a_route_without_a_write_right_takes_no_writes(api_as):
    assert api_as("admin").get("/t/route/").status_code == 200
    assert api_as("admin").post("/t/route/").status_code == 403


def test_a_visitor_sees_public_pages_and_is_sent_to_sign_in_for_the_rest(client):
    assert client.get("/t/open/").status_code == 200
    assert client.get("/t/bench/").url == "/sign-in/?next=/t/bench/"


def test_a_fragment_asked_for_after_sign_out_is_refused_without_leaving_the_page(client):
    response = client.get("/t/bench/", headers={"HX-Request": "true", "HX-Current-URL": "/t/open/"})
    assert (response.status_code, response.json()["code"]) == (403, "signed_out")
    assert "HX-Redirect" not in response


def test_a_page_opens_only_to_roles_with_its_right(client_as):
    assert client_as("technician").get("/t/bench/").status_code == 200
    refused = client_as("storekeeper").get("/t/bench/")
    assert refused.status_code == 403
    assert "Your role does not allow this." in refused.text


@pytest.mark.parametrize(
    ("method", "url", "host", "status", "words"),
    [
        ("get", "/t/open/", "unlisted.invalid", 400, "GAUGETRACK_ALLOWED_HOSTS"),
        ("post", "/t/open/", "localhost", 403, "The form has expired"),
        ("get", "/t/nothing/", "localhost", 404, "There is no such page"),
        ("get", "/t/broken/", "localhost", 500, "Something went wrong on the server"),
    ],
)
def test_error_pages_say_what_happened(technician, method, url, host, status, words):
    client = Client(enforce_csrf_checks=True, raise_request_exception=False)
    client.force_login(technician)
    response = getattr(client, method)(url, HTTP_HOST=host)
    assert response.status_code == status
    assert words in response.text
