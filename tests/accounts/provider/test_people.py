from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from gaugetrack.accounts import services
from gaugetrack.accounts.models import User
from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Refusal

JOIN = "/sign-in/provider/join/"


def who(client):
    page = client.get("/account/")
    return page.context["user"] if page.status_code == 200 else None


def test_a_newcomer_gets_the_highest_role_of_their_groups(sign_in, client):
    assert sign_in(groups=["lab", "chiefs", "staff"]).request["PATH_INFO"] == "/account/"
    anna = who(client)
    assert (anna.username, anna.full_name, anna.email) == ("anna", "Анна Орлова", "anna@plant.test")
    assert (anna.role, anna.has_usable_password()) == ("manager", False)
    actions = AuditEntry.objects.filter(object_id=anna.pk).order_by("pk").values_list("action", flat=True)
    assert list(actions) == ["user.add", "user.link", "user.sign_in"]


def test_the_role_follows_the_groups_and_is_audited(sign_in, client, client_as):
    sign_in(groups=["chiefs"])
    sign_in(Client(), groups=["lab"], preferred_username="renamed", email="new@plant.test")
    anna = who(client)
    assert (anna.username, anna.role, anna.email) == ("anna", "technician", "new@plant.test")
    entry = AuditEntry.objects.get(action="user.update")
    assert (entry.actor_name, entry.reason) == ("sign-in provider", "lab")
    assert (entry.before["role"], entry.after["role"]) == ("manager", "technician")
    assert "Linked to a plant account" in client_as("manager").get("/audit/").text


@pytest.mark.parametrize("groups", [["staff", "<b>LAB"], [], None, 7, [["lab"]], "laboratory"])
def test_no_mapped_group_means_no_entry(sign_in, client, groups):
    page = sign_in(groups=groups)
    assert page.status_code == 403
    assert "None of your groups gives a role" in page.text
    assert "<b>" not in page.text
    assert (who(client), User.objects.count()) == (None, 1)


def test_losing_every_group_ends_sessions_and_tokens_for_good(sign_in, client):
    sign_in(groups=["chiefs"])
    anna = who(client)
    _, secret = services.token_issue(actor=anna, user=anna, name="script")
    assert sign_in(Client(), groups=["staff"]).status_code == 403
    assert AuditEntry.objects.get(action="user.sign_in_refused").after["groups"] == "staff"
    assert User.objects.get(pk=anna.pk).role == "viewer"
    assert sign_in(Client(), groups=["chiefs"]).status_code == 200
    assert who(client) is None
    assert Client().get("/api/v1/gauges/", headers={"Authorization": f"Token {secret}"}).status_code == 401


def test_a_deactivated_user_stays_out(sign_in, client, admin):
    sign_in()
    anna = services.user_update(actor=admin, user=who(client), is_active=False)
    page = sign_in(groups=["it"], preferred_username="fresh")
    assert (page.status_code, "is deactivated" in page.text) == (403, True)
    anna.refresh_from_db()
    assert (who(client), anna.is_active, anna.role, User.objects.count()) == (None, False, "technician", 2)
    with pytest.raises(Refusal, match="Activate the user first"):
        services.user_set_password(actor=admin, user=anna, password="a long password")


def test_a_name_or_an_email_takes_over_no_account(sign_in, client, admin, add_user):
    services.user_update(actor=admin, user=admin, email="chief@plant.test")
    add_user("robot", "admin", password=None)
    sign_in()
    for subject, name in enumerate(["Chief", "robot", "anna"]):
        sign_in(sub=f"s{subject}", preferred_username=name, email="chief@plant.test")
        assert (who(client).username, who(client).role) == (f"{name}-2", "technician")


def test_the_same_subject_of_another_issuer_is_another_person(sign_in, client):
    User.objects.create(username="other", provider_issuer="https://other.test", provider_subject="17")
    sign_in()
    assert who(client).username == "anna"


@pytest.mark.parametrize(
    ("claims", "username"),
    [
        ({"preferred_username": "PLANT\\Анна Орлова"}, "Анна_Орлова"),
        ({"preferred_username": None, "upn": "a@plant.test"}, "a@plant.test"),
        ({"preferred_username": "x" * 400, "name": "\0y" * 400, "email": "no address"}, "x" * 140),
        ({"preferred_username": 5, "name": {}, "email": None}, "17"),
    ],
)
def test_odd_names_still_make_a_user(sign_in, client, claims, username):
    sign_in(**claims)
    assert who(client).username == username


@pytest.mark.parametrize("local", [{"username": "ANNA"}, {"username": "orlova", "email": "Anna@plant.test"}])
def test_a_local_user_is_joined_only_by_their_password(sign_in, client, add_user, password, local):
    user = add_user(role="manager", **local)
    assert sign_in().request["PATH_INFO"] == JOIN
    assert "password is wrong" in client.post(JOIN, {"action": "join", "password": "guess"}).text
    assert who(client) is None
    client.post(JOIN, {"action": "join", "password": password})
    assert (who(client), who(client).role, who(client).has_usable_password()) == (user, "technician", False)
    assert sign_in(Client()).context["user"] == user


def test_guessing_a_namesakes_password_is_limited(sign_in, client, add_user, password):
    add_user("anna")
    sign_in()
    for _ in range(5):
        client.post(JOIN, {"action": "join", "password": "guess"})
    assert "Too many failed" in client.post(JOIN, {"action": "join", "password": password}).text


def test_somebody_else_of_that_name_gets_a_user_of_their_own(sign_in, client, add_user, password):
    add_user("anna")
    sign_in()
    client.post(JOIN, {"action": "new"})
    assert who(client).username == "anna-2"
    assert Client().post("/sign-in/", {"username": "anna", "password": password}).status_code == 302


def test_the_question_lapses(sign_in, client, add_user, time_machine):
    add_user("anna")
    sign_in()
    time_machine.move_to(timezone.now() + timedelta(minutes=11))
    assert "has expired" in client.post(JOIN, {"action": "new"}, follow=True).text


def test_the_last_local_administrator_is_kept(sign_in, client, admin, add_user, password):
    sign_in(groups=["it"])
    with pytest.raises(Refusal, match="last administrator"):
        services.user_update(actor=who(client), user=admin, is_active=False)

    deputy = add_user("deputy", "admin")
    sign_in(browser := Client(), sub="18", preferred_username="chief")
    services.user_update(actor=admin, user=deputy, role="viewer")
    page = browser.post(JOIN, {"action": "join", "password": password}, follow=True)
    assert "can no longer be joined" in page.text


def test_the_local_administrator_comes_first(sign_in, admin):
    User.objects.filter(pk=admin.pk).update(is_active=False)
    assert "provider is down" in sign_in(Client(headers={"Host": "localhost"})).text


def test_a_providers_user_has_no_role_or_password_to_set_here(sign_in, client, admin):
    sign_in()
    anna = who(client)
    with pytest.raises(Refusal, match="follows the user's groups"):
        services.user_update(actor=admin, user=anna, role="admin")
    with pytest.raises(Refusal, match="change your password there"):
        services.user_set_password(actor=anna, user=anna, password="a long password")
    client.force_login(admin)
    assert client.post(f"/users/{anna.pk}/", {"action": "details"}).status_code == 302
    assert not User.objects.get(pk=anna.pk).is_active


def test_an_administrator_makes_a_user_local_by_setting_a_password(sign_in, client, admin):
    sign_in()
    services.user_set_password(actor=admin, user=who(client), password="a long password")
    assert AuditEntry.objects.get(action="user.unlink").before["provider_subject"] == "17"
    assert sign_in().request["PATH_INFO"] == JOIN


def test_the_provider_is_asked_again_after_13_hours(sign_in, client, time_machine):
    sign_in()
    time_machine.move_to(timezone.now() + timedelta(hours=12, minutes=50))
    client.session.save()
    assert who(client)
    time_machine.shift(timedelta(minutes=20))
    assert who(client) is None


def test_after_a_sign_out_the_provider_has_to_ask_who_is_there(sign_in, client, provider):
    sign_in()
    assert "prompt" not in provider.request
    client.post("/sign-out/")
    sign_in()
    assert provider.request["prompt"] == "login"
