"""What has once been shut out stays out, whatever happens to its user afterwards."""

import pytest
from django.contrib.auth import HASH_SESSION_KEY
from django.contrib.auth.base_user import AbstractBaseUser
from django.test import Client

from gaugetrack.accounts.models import User
from gaugetrack.accounts.services import token_issue, user_set_password, user_update


@pytest.fixture
def anna(add_user):
    return add_user("anna", "manager")


@pytest.fixture
def sign_in(password):
    def browser():
        client = Client()
        client.post("/sign-in/", {"username": "anna", "password": password})
        assert is_signed_in(client)
        return client

    return browser


def is_signed_in(client):
    return client.get("/account/").status_code == 200


@pytest.mark.parametrize("looked_meanwhile", [False, True])
def test_a_reactivated_users_old_session_and_token_stay_dead(admin, anna, sign_in, looked_meanwhile):
    old = sign_in()
    script = Client(headers={"Authorization": f"Token {token_issue(actor=anna, user=anna, name='MES')[1]}"})
    user_update(actor=admin, user=anna, is_active=False)
    if looked_meanwhile:
        assert not is_signed_in(old)
    user_update(actor=admin, user=anna, is_active=True)
    assert old.get("/api/v1/gauges/").status_code == 401
    assert not is_signed_in(old)
    assert script.get("/api/v1/gauges/").status_code == 401
    assert is_signed_in(sign_in())


def test_so_does_the_session_of_one_deactivated_before_the_upgrade(admin, anna, sign_in):
    old = sign_in()
    User.objects.filter(pk=anna.pk).update(is_active=False)
    user_update(actor=admin, user=anna, is_active=True)
    assert not is_signed_in(old)


def test_a_session_loses_rights_with_the_role_and_never_gets_them_back(admin, anna, sign_in):
    old = sign_in()
    user_update(actor=admin, user=anna, role="viewer")
    assert old.get("/audit/").status_code == 403
    user_update(actor=admin, user=anna, role="manager")
    assert not is_signed_in(old)
    assert sign_in().get("/audit/").status_code == 200


def test_going_back_to_the_old_password_revives_no_session(admin, anna, sign_in, password):
    old = sign_in()
    user_set_password(actor=admin, user=anna, password="another password")
    user_set_password(actor=admin, user=anna, password=password)
    assert not is_signed_in(old)


def test_saving_details_signs_nobody_out(admin, anna, sign_in):
    client = sign_in()
    user_update(actor=admin, user=anna, full_name="Anna", role="manager", is_active=True)
    assert is_signed_in(client)


def test_a_session_from_before_the_upgrade_goes_on(anna, sign_in):
    client = sign_in()
    session = client.session
    session[HASH_SESSION_KEY] = AbstractBaseUser.get_session_auth_hash(anna)
    session.save()
    assert is_signed_in(client)
