from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection

from gaugetrack.accounts import selectors, services
from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.accounts.models import Token, User
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Conflict, Refusal


@pytest.mark.parametrize(
    ("role", "rights"),
    [
        ("viewer", "VIEW"),
        ("storekeeper", "VIEW ISSUE"),
        ("technician", "VIEW ISSUE REGISTER INSPECT"),
        ("manager", "VIEW ISSUE REGISTER INSPECT MANAGE"),
        ("admin", "VIEW ISSUE REGISTER INSPECT MANAGE ADMINISTER"),
    ],
)
def test_a_role_has_its_rights_only_while_the_user_is_active(role, rights):
    assert {right.name for right in Right if User(role=role).may(right)} == set(rights.split())
    assert not any(User(role=role, is_active=False).may(right) for right in Right)


@pytest.mark.parametrize(("first", "second"), [("Store", "sTORE"), ("Склад", " СКЛАД "), ("й", "И\u0306")])
def test_names_that_differ_only_in_case_are_one_name(add_user, first, second):
    user = add_user(first)
    assert selectors.user_named(second) == user
    with pytest.raises(Conflict, match="already a user"):
        add_user(second)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        *(("username", name) for name in ("", "two words", "x" * 151, "a\0b", "a\udcffb")),
        *(("password", word) for word in ("", "short", "password", "8364920571", "bench-one", "x\udcff" * 9)),
        ("role", "boss"),
        ("email", "nowhere"),
        ("email", "an\0na@example.com"),
        ("full_name", "x" * 151),
        ("full_name", "a\0b"),
    ],
)
def test_bad_details_are_refused_at_their_field(add_user, field, value):
    with pytest.raises(Refusal) as refused:
        add_user(**{"username": "bench-one", field: value})
    assert refused.value.field == field
    assert not User.objects.exists()


def test_only_an_administrator_acts_on_other_users(admin, manager, password):
    token, _ = services.token_issue(actor=admin, user=admin, name="erp")
    for action in (
        lambda: services.user_add(actor=manager, username="new", role="viewer"),
        lambda: services.user_update(actor=manager, user=manager, role="admin"),
        lambda: services.user_set_password(actor=manager, user=admin, password=password),
        lambda: services.token_issue(actor=manager, user=admin, name="erp"),
        lambda: services.token_revoke(actor=manager, token=token),
    ):
        with pytest.raises(PermissionDenied):
            action()


@pytest.mark.parametrize("change", [{"role": "manager"}, {"is_active": False}])
def test_the_last_administrator_who_can_sign_in_stays(admin, add_user, change):
    add_user("robot", "admin", password=None)
    with pytest.raises(Refusal, match="last administrator"):
        services.user_update(actor=admin, user=admin, **change)
    add_user("deputy", "admin")
    services.user_update(actor=admin, user=admin, **change)
    assert not User.objects.get(pk=admin.pk).may(Right.ADMINISTER)


def test_a_sole_administrator_without_a_password_stays_too(add_user):
    robot = add_user("robot", "admin", password=None)
    with pytest.raises(Refusal, match="last administrator"):
        services.user_update(actor=COMMAND_LINE, user=robot, role="viewer")


def test_every_change_is_audited_once_and_without_secrets(admin, add_user, password):
    user = add_user("bench")
    for _ in range(2):
        services.user_update(actor=admin, user=user, role="manager", email="")
    services.user_set_password(actor=user, user=user, password=password)
    token, secret = services.token_issue(actor=user, user=user, name="erp")
    for _ in range(2):
        services.token_revoke(actor=admin, token=token)

    rows = list(AuditEntry.objects.order_by("id"))[1:]
    assert [(row.actor_name, row.action) for row in rows] == [
        ("command line", "user.add"),
        ("chief", "user.update"),
        ("bench", "user.set_password"),
        ("bench", "token.issue"),
        ("chief", "token.revoke"),
    ]
    assert (rows[1].before, rows[1].after) == ({"role": "technician"}, {"role": "manager"})
    logged = str(list(AuditEntry.objects.values()))
    assert not [hidden for hidden in (password, user.password, secret, token.digest) if hidden in logged]
    assert secret not in str(list(Token.objects.values()))


def test_tokens_stay_dead_when_a_deactivated_user_returns(admin, technician):
    _, secret = services.token_issue(actor=admin, user=technician, name="erp")
    services.user_update(actor=admin, user=technician, is_active=False)
    with pytest.raises(Refusal, match="deactivated"):
        services.token_issue(actor=admin, user=technician, name="another")
    services.user_update(actor=admin, user=technician, is_active=True)
    assert selectors.token_with_secret(secret) is None


def _successes_in_a_race(action, arguments):
    start = Barrier(len(arguments))

    def attempt(argument):
        start.wait()
        try:
            action(argument)
        except Refusal:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(len(arguments)) as pool:
        return sum(pool.map(attempt, arguments))


@pytest.mark.django_db(transaction=True)
def test_one_of_several_simultaneous_first_administrators_wins(password):
    assert (
        _successes_in_a_race(lambda name: services.first_admin_add(username=name, password=password), "wxyz")
        == 1
    )
    assert User.objects.count() == 1


@pytest.mark.django_db(transaction=True)
def test_two_administrators_cannot_both_step_down_at_once(admin, add_user):
    both = [admin, add_user("deputy", "admin")]
    assert (
        _successes_in_a_race(lambda user: services.user_update(actor=user, user=user, role="viewer"), both)
        == 1
    )
    assert selectors.administrators().count() == 1
