import pytest
from django.urls import reverse

from gaugetrack.accounts.models import User
from gaugetrack.accounts.services import user_update
from gaugetrack.audit.models import AuditEntry

pytestmark = pytest.mark.django_db


@pytest.fixture
def first_admin(password):
    return {"username": "first", "password": password, "password_again": password}


def test_the_first_start_creates_the_administrator_once(client, add_user, first_admin):
    add_user("robot", "admin", password=None)
    assert client.get(reverse("sign-in")).url == reverse("first-admin")
    assert client.post(reverse("first-admin"), first_admin, HTTP_HOST="localhost:8000").url == reverse("home")
    assert client.get(reverse("users")).status_code == 200

    again = client.post(reverse("first-admin"), {**first_admin, "username": "second"}, HTTP_HOST="localhost")
    assert again.url == reverse("sign-in")
    assert not User.objects.filter(username="second").exists()


@pytest.mark.parametrize(
    ("host", "peer"), [("127.0.0.1", "127.0.0.1"), ("[::1]:80", "::1"), ("localhost", "::ffff:127.0.0.1")]
)
def test_the_first_start_opens_on_every_spelling_of_loopback(client, host, peer):
    assert client.get(reverse("first-admin"), HTTP_HOST=host, REMOTE_ADDR=peer).status_code == 200


@pytest.mark.parametrize(
    "origin",
    [
        {"REMOTE_ADDR": "192.0.2.7"},
        {"REMOTE_ADDR": ""},
        {"HTTP_X_FORWARDED_FOR": "127.0.0.1"},
        {"HTTP_X_FORWARDED_PROTO": "https"},
        {"HTTP_FORWARDED": "for=192.0.2.7"},
        {"HTTP_X_REAL_IP": "192.0.2.7"},
        {"HTTP_HOST": "testserver"},
    ],
)
def test_the_first_start_sends_other_computers_to_the_command(client, first_admin, origin):
    response = client.post(reverse("first-admin"), first_admin, **{"HTTP_HOST": "localhost", **origin})
    assert response.status_code == 403
    assert "gaugetrack user add NAME --role admin" in response.text
    assert not User.objects.exists()


def test_a_mistyped_first_password_keeps_the_name(client, first_admin):
    response = client.post(
        reverse("first-admin"), {**first_admin, "password_again": "x"}, HTTP_HOST="localhost"
    )
    assert "The two passwords differ." in response.text
    assert 'value="first"' in response.text
    assert not User.objects.exists()


def test_a_user_with_a_password_is_not_locked_out_by_the_first_start(client, add_user):
    add_user("bench")
    page = client.get(reverse("sign-in"))
    assert 'name="password"' in page.text
    assert reverse("first-admin") in page.text


def test_signing_in_ignores_case_and_is_audited_as_is_signing_out(client, add_user, password):
    user = add_user("Контролёр")
    typed = {"username": "КОНТРОЛЁР", "password": password, "next": reverse("account")}
    assert client.post(reverse("sign-in"), typed).url == reverse("account")
    assert client.get(reverse("sign-out")).status_code == 405
    assert client.get(reverse("account")).status_code == 200
    client.post(reverse("sign-out"))
    assert client.get(reverse("account")).status_code == 302
    actions = AuditEntry.objects.filter(user=user).order_by("id").values_list("action", flat=True)
    assert list(actions) == ["user.sign_in", "user.sign_out"]


def test_signing_in_never_leads_to_another_site(client, admin, password):
    typed = {"username": "chief", "password": password, "next": "https://elsewhere.invalid/"}
    assert client.post(reverse("sign-in"), typed).url == reverse("home")


def test_wrong_unknown_and_deactivated_get_the_same_answer(client, admin, add_user, password):
    user_update(actor=admin, user=add_user("gone"), is_active=False)
    for username, typed in [("chief", "wrong"), ("nobody", password), ("gone", password)]:
        response = client.post(reverse("sign-in"), {"username": username, "password": typed})
        assert "The user name or password is wrong." in response.text


def test_deactivation_ends_an_open_session(client_as, admin, technician):
    client = client_as("technician")
    user_update(actor=admin, user=technician, is_active=False)
    assert client.get(reverse("account")).status_code == 302
