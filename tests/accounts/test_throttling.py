from datetime import timedelta

import pytest
from django.core import serializers
from django.test import Client
from django.urls import reverse

from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.accounts.models import SignInAttempt
from gaugetrack.accounts.services import user_set_password
from gaugetrack.accounts.throttling import attempt_begin
from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Refusal
from tests.support import at_once

SIGNED_IN, WRONG, LOCKED = 302, 200, 429


@pytest.fixture
def sign_in(admin, password, today):
    visitor = Client()

    def attempt(name="chief", typed=password, address="10.0.0.1", **headers):
        visitor.cookies.clear()
        form = {"username": name, "password": typed}
        return visitor.post(reverse("sign-in"), form, REMOTE_ADDR=address, **headers).status_code

    return attempt


@pytest.fixture
def locked(sign_in, add_user):
    user = add_user("Контролёр")
    names = ["контролёр", "КОНТРОЛЁР", " Контролёр", "контролЁр", "Контролёр"]
    assert [sign_in(name, "a typo") for name in names] == [WRONG] * 5
    assert sign_in("Контролёр") == LOCKED
    return user


def test_five_failures_lock_one_name_at_one_address_for_a_quarter_of_an_hour(locked, sign_in, time_machine):
    assert sign_in("chief") == SIGNED_IN
    assert sign_in("Контролёр", address="10.0.0.2") == SIGNED_IN
    time_machine.shift(timedelta(minutes=14))
    assert sign_in("Контролёр", HTTP_X_FORWARDED_FOR="10.0.0.3") == LOCKED
    time_machine.shift(timedelta(minutes=1))
    assert sign_in("Контролёр") == SIGNED_IN


def test_signing_in_starts_the_count_afresh(sign_in, password):
    assert [sign_in(typed=typed) for typed in ["x", "x", "x", "x", password] * 2][-1] == SIGNED_IN


def test_twenty_failures_lock_the_name_everywhere(sign_in):
    assert {sign_in(typed="x", address=f"10.0.1.{host}") for host in range(20)} == {WRONG}
    assert sign_in() == LOCKED


def test_an_unknown_name_is_locked_like_a_known_one(sign_in):
    assert [sign_in("nobody") for _ in range(6)] == [WRONG] * 5 + [LOCKED]


def test_a_flooding_address_gets_one_try_for_each_name_and_does_not_fill_the_log(sign_in):
    SignInAttempt.objects.bulk_create(SignInAttempt(name_digest=n, address="10.0.0.1") for n in range(100))
    assert [sign_in("nobody"), sign_in("nobody"), sign_in("chief")] == [WRONG, LOCKED, SIGNED_IN]
    assert not AuditEntry.objects.filter(action="user.sign_in_failed").exists()


def test_an_administrator_lifts_the_lock(locked, sign_in, client_as):
    page = reverse("user", args=[locked.pk])
    assert "Recent failed sign-ins: 5." in client_as("admin").get(page).text
    client_as("admin").post(page, {"action": "unlock"})
    assert sign_in("Контролёр") == SIGNED_IN


def test_a_new_password_lifts_the_lock(locked, sign_in):
    user_set_password(actor=COMMAND_LINE, user=locked, password="another long one")
    assert sign_in("Контролёр", "another long one") == SIGNED_IN


def test_failures_are_audited_without_what_was_typed(sign_in, client_as):
    sign_in("chief", "nearly-the-secret")
    sign_in("secret-in-the-wrong-box", "")
    sign_in("secret-in-the-wrong-box", "x")
    failures = AuditEntry.objects.filter(action="user.sign_in_failed").order_by("id")
    assert [(entry.object_label, entry.after["address"]) for entry in failures] == [
        ("chief", "10.0.0.1"),
        ("10.0.0.1", "10.0.0.1"),
    ]
    assert "secret" not in serializers.serialize("json", [*failures, *SignInAttempt.objects.all()])
    assert "Sign-in failed" in client_as("admin").get(reverse("audit-log")).text


def test_guesses_sent_together_share_one_count(transactional_db):
    results = at_once(8, lambda _: attempt_begin(username="chief", address="10.0.0.1"))
    assert [type(result) for result in results].count(Refusal) == 3
    assert SignInAttempt.objects.count() == 5


def test_guesses_at_the_current_password_count_as_failed_sign_ins(
    client, admin, password, sign_in, time_machine
):
    def change(current):
        new = {"action": "password", "password": "snap gauge 40", "password_again": "snap gauge 40"}
        return client.post(reverse("account"), {**new, "current_password": current}, REMOTE_ADDR="10.0.0.1")

    client.force_login(admin)
    assert [change("a guess").status_code for _ in range(5)] == [WRONG] * 5
    refused = change(password)
    assert (refused.status_code, sign_in()) == (LOCKED, LOCKED)
    assert "Try again in 15 min" in refused.text
    assert AuditEntry.objects.filter(action="user.wrong_password", user=admin).count() == 5
    time_machine.shift(timedelta(minutes=16))
    assert change(password).status_code == 302
