import pytest
from django.test import Client
from django.urls import reverse

from gaugetrack.accounts.models import User
from gaugetrack.accounts.selectors import token_with_secret


@pytest.mark.parametrize("role", ["viewer", "storekeeper", "technician", "manager"])
def test_user_pages_are_for_administrators_alone(client_as, admin, role):
    client = client_as(role)
    for url in (reverse("users"), reverse("user-add"), reverse("user", args=[admin.pk])):
        assert (client.get(url).status_code, client.post(url).status_code) == (403, 403)


def test_an_administrator_adds_edits_and_resets_a_user(client_as, password):
    client = client_as("admin")
    new = {"username": "bench", "role": "viewer", "password": password, "password_again": password}
    assert "bench" in client.post(reverse("user-add"), new, follow=True).text
    assert (
        "already a user named “bench”" in client.post(reverse("user-add"), {**new, "username": "BENCH"}).text
    )

    url = reverse("user", args=[User.objects.get(username="bench").pk])
    client.post(url, {"action": "details", "role": "manager", "full_name": "<b>Bench</b>"})
    client.post(url, {"action": "password", "password": "snap gauge 40", "password_again": "snap gauge 40"})
    user = User.objects.get(username="bench")
    assert (user.role, user.is_active, user.check_password("snap gauge 40")) == ("manager", False, True)
    assert "&lt;b&gt;Bench" in client.get(reverse("users")).text


def test_the_last_administrator_is_told_why_the_role_stays(client, admin):
    client.force_login(admin)
    change = {"action": "details", "role": "viewer", "is_active": "on"}
    assert "chief is the last administrator" in client.post(reverse("user", args=[admin.pk]), change).text


def test_changing_ones_password_needs_the_current_one_and_ends_other_sessions(client, admin, password):
    elsewhere = Client()
    for session in (client, elsewhere):
        session.force_login(admin)
    url = reverse("account")
    change = {"action": "password", "password": "snap gauge 40", "password_again": "snap gauge 40"}
    assert "not your current password" in client.post(url, {**change, "current_password": "x"}).text
    assert elsewhere.get(url).status_code == 200
    assert "is changed" in client.post(url, {**change, "current_password": password}, follow=True).text
    assert elsewhere.get(url).status_code == 302


def test_a_token_is_shown_once_and_can_be_revoked(client_as):
    client = client_as("viewer")
    response = client.post(reverse("account"), {"action": "token", "name": "erp"})
    secret = response.context["secret"]
    assert secret in response.text
    assert "no-store" in response["Cache-Control"]
    assert secret not in client.get(reverse("account")).text

    revoke = reverse("token-revoke", args=[token_with_secret(secret).pk])
    assert client_as("manager").post(revoke).status_code == 403
    assert client_as("viewer").post(revoke).url == reverse("account")
    assert token_with_secret(secret) is None
